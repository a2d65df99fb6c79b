// The question screen. It shows one hand or one bet, so there is nothing else to point at.

import { has } from "./known.js";

/** For deciding what a key does, which may be ahead of what the page shows. */
export const isShortQuestion = () => has("coach", "short");

// A second Enter that follows the answer's own must not skip a correction before it is seen.
const GLANCE_MS = 800;
let changedAt = 0;

/**
 * The table's key for one that a newcomer would try: Enter or Space for “Next”, and H for “Hit”.
 * @param {string} key
 */
export function usualKey(key) {
  const only = (/** @type {string} */ verb) =>
    document.querySelector(`.asking .answers:not(.with-the-pad) .answer-${verb}`);
  if (key === "H" && only("deal")) return "D";
  const wasSeen = performance.now() - changedAt > GLANCE_MS;
  return ["Enter", " "].includes(key) && only("sweep") && wasSeen ? "X" : key;
}

export const showsAQuestion = () => document.body.classList.contains("asking");

/** Switches between the question screen and the whole table, to suit the last reply. */
export function chooseTheScreen() {
  const { drill } = document.getElementById("asked")?.dataset ?? {};
  changedAt = performance.now();
  // A paused test sends no question, and must not bring the whole table back behind its veil.
  if (!drill && document.body.classList.contains("paused")) return;
  document.body.classList.toggle("asking", Boolean(drill));
  document.body.dataset.drill = drill;
}
