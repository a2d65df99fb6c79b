// The projector cannot scroll, so a long working or paytable is set in smaller type until it fits.

const STEP = 0.04;
const SMALLEST = 0.6;
/** @param {Element | null} box */
const spills = (box) => box && box.scrollHeight > box.clientHeight + 1;

function fit() {
  const stage = /** @type {HTMLElement} */ (document.querySelector(".stage"));
  for (let scale = 1; scale >= SMALLEST; scale -= STEP) {
    stage.style.setProperty("--fit", String(scale));
    if (!spills(stage) && !spills(stage.querySelector(".beside-it"))) return;
  }
}

addEventListener("resize", fit);
document.addEventListener("htmx:afterSettle", fit);
fit();
