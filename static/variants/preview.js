// Fits the felt to the room that it has, in the color that is picked.

const preview = document.getElementById("preview");
const fitted = preview.querySelector(".fitted");
const felt = fitted.querySelector(".felt");
new ResizeObserver(() => fitted.style.setProperty("--fit", fitted.clientWidth / felt.offsetWidth)).observe(fitted);

const color = document.getElementById("rule-felt_color");
function dye() {
  for (const { value, selected } of color.options) preview.classList.toggle(`felt-${value}`, selected);
}
color.addEventListener("input", dye);
dye();
