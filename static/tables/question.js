// The question screen. It shows one hand or one bet, so there is nothing else to point at.

import { has } from "./known.js";

/** For deciding what a key does, which may be ahead of what the page shows. */
export const isShortQuestion = () => has("coach", "short");

export const showsAQuestion = () => document.body.classList.contains("asking");

/** Switches between the question screen and the whole table, to suit the last reply. */
export function chooseTheScreen() {
  const { drill } = document.getElementById("asked")?.dataset ?? {};
  // A paused test sends no question, and must not bring the whole table back behind its veil.
  if (!drill && document.body.classList.contains("paused")) return;
  document.body.classList.toggle("asking", Boolean(drill));
  document.body.dataset.drill = drill;
}
