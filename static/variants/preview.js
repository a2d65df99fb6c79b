// Fits the felt to the room that it has, in the color that is picked, and enlarges it.

const preview = document.getElementById("preview");
const fitted = preview.querySelector(".fitted");
const felt = fitted.querySelector(".felt");
new ResizeObserver(() => fitted.style.setProperty("--fit", fitted.clientWidth / felt.offsetWidth)).observe(fitted);

const frame = preview.parentElement;
const enlarged = document.getElementById("enlarged");
const button = document.getElementById("enlarge");
function moveTo(place) {
  // Moving the paytables turns them back to the first.
  const shown = felt.querySelector("felt-pays [aria-pressed=true]")?.value;
  place.append(preview);
  felt.querySelector("felt-pays")?.turnTo?.(shown);
  button.focus({ preventScroll: true });
}
button.addEventListener("click", () => {
  if (enlarged.open) return enlarged.close();
  enlarged.showModal();
  moveTo(enlarged);
});
enlarged.addEventListener("click", ({ target }) => target === enlarged && enlarged.close());
enlarged.addEventListener("close", () => moveTo(frame));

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
