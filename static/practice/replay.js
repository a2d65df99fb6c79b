// Steps through a replay with the keyboard, and lights the place that each step concerns.

const LINKS = { ArrowLeft: "back", ArrowRight: "forward", Home: "first", End: "last", m: "next-slip" };

function lightThePlace() {
  const { place } = document.getElementById("moment").dataset;
  document.getElementById(`at-${place}`)?.classList.add("pointed");
}

document.addEventListener("keydown", (event) => {
  const link = document.getElementById(LINKS[event.key]);
  if (!link || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  link.click();
});
document.addEventListener("htmx:afterSettle", lightThePlace);
lightThePlace();
