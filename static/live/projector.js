// The projector cannot scroll, so whatever is too long for it is set in smaller type until it fits.

const STEP = 0.04;
const SMALLEST = 0.6;

/** @param {Element} box */
const spills = (box) => box.scrollHeight > box.clientHeight + 1;

/**
 * Shrinks the tallest of the parts, one step at a time, until they fit in the box.
 * @param {string} box @param {string} parts
 */
function fitInto(box, parts) {
  const holder = document.querySelector(box);
  const shown = /** @type {HTMLElement[]} */ ([...document.querySelectorAll(parts)]);
  const scales = new Map(shown.map((part) => [part, 1]));
  for (const part of shown) part.style.removeProperty("--fit");
  while (holder && shown.length && spills(holder)) {
    const [tallest] = shown.sort((a, b) => b.offsetHeight - a.offsetHeight);
    const scale = (scales.get(tallest) ?? 1) - STEP;
    if (scale < SMALLEST) return;
    scales.set(tallest, scale);
    tallest.style.setProperty("--fit", String(scale));
  }
}

function fit() {
  fitInto(".stage", ".right-answer, .shares");
  fitInto(".beside-it", ".beside-it");
}

addEventListener("resize", fit);
document.addEventListener("htmx:afterSettle", fit);
fit();
