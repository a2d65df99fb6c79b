// The card picker: a tapped card joins the hand that was last in focus.

let target = document.getElementById("dealer");
target.classList.add("receiving");

document.addEventListener("focusin", ({ target: field }) => {
  if (!field.matches("[data-takes-cards]")) return;
  target.classList.remove("receiving");
  target = field;
  target.classList.add("receiving");
});

document.getElementById("picker").addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (!button) return;
  const cards = target.value.split(/\s+/).filter(Boolean);
  if (button.value) cards.push(button.value);
  else cards.pop();
  target.value = cards.join(" ");
  target.dispatchEvent(new Event("input", { bubbles: true }));
});
