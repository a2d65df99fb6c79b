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

// Where the paytables take turns on the felt, the one being edited is the one shown.
function turnToTheFocus() {
  const panel = document.activeElement.closest("[id^=at-]");
  const key = panel?.querySelector("[data-part=key]");
  if (panel) felt.querySelector("felt-pays")?.turnTo?.(key ? key.value || key.placeholder : panel.id.slice("at-".length));
}
document.addEventListener("focusin", turnToTheFocus);
document.addEventListener("htmx:afterRequest", turnToTheFocus);
