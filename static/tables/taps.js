// Mouse and touch. Dragging is a short cut: a tap on each end does the same.

import { act, holdCard, isHolding, tap, work } from "./actions.js";
import * as pointer from "./pointer.js";
import { enqueue } from "./queue.js";

const DOUBLE_CLICK_MS = 300;
const REPEATABLE = ["type", "erase", "chip", "return-chip", "size-in", "change"];
let lastClick = { on: null, at: 0 };
let draggedFrom = null;

/** The second half of a double click would deal a second card. */
function isDoubled(event, on) {
  const doubled = event.detail > 1 && on === lastClick.on && event.timeStamp - lastClick.at < DOUBLE_CLICK_MS;
  lastClick = { on, at: event.timeStamp };
  return doubled;
}

function clicked(event) {
  const element = event.target.closest("[data-place], button[data-do], #shoe");
  if (!element) return;
  const data = { ...element.dataset };
  if (!REPEATABLE.includes(data.do) && isDoubled(event, element.id || data.do)) return;
  if (data.do) enqueue(() => work(data));
  else if (data.place) enqueue(() => tap(data.place));
  else enqueue(() => holdCard(!isHolding()));
}

function dropped(event) {
  const from = draggedFrom;
  const onto = document.elementFromPoint(event.clientX, event.clientY);
  draggedFrom = null;
  const place = onto?.closest("[data-place]")?.dataset.place;
  if (from === "shoe" && place) enqueue(() => (pointer.pointAt(place), act("deal")));
  else if (from && from !== "shoe" && onto?.closest("#rack")) enqueue(() => (pointer.pointAt(from), act("take")));
}

export function listenToTaps() {
  document.addEventListener("click", clicked);
  document.addEventListener("pointerdown", ({ target }) => {
    draggedFrom = target.closest("#shoe") ? "shoe" : target.closest("[data-place]")?.dataset.place;
  });
  document.addEventListener("pointerup", dropped);
  // A click must not take the focus, or Enter would press that button again.
  document.addEventListener("mousedown", (event) => {
    if (event.target.closest("button, summary")) event.preventDefault();
  });
}
