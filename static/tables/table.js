// The table page: wires the keys, taps and socket together, and redraws after each swap.

import { notify } from "./actions.js";
import { listenToKeys } from "./keyboard.js";
import { playMotions } from "./motion.js";
import * as pointer from "./pointer.js";
import { connect, turn } from "./socket.js";
import { listenToTaps } from "./taps.js";

let focused = "";

function showNextStep() {
  const { verb, next } = document.getElementById("coach").dataset;
  for (const element of document.querySelectorAll(".next")) element.classList.remove("next");
  pointer.elementAt(next)?.classList.add("next");
  document.querySelector(`button[data-do="${verb}"]`)?.classList.add("next");
}

function afterSwap() {
  const state = turn();
  // A swap replaces the button that a keyboard user had tabbed to.
  if (focused && document.activeElement === document.body) document.getElementById(focused)?.focus();
  document.getElementById("paused").hidden = !("paused" in state);
  if (state.answer !== "news") notify(state.notice);
  pointer.pointAt(state.point || pointer.place());
  showNextStep();
  playMotions();
}

listenToKeys();
listenToTaps();
showNextStep();
connect({ beforeSwap: () => (focused = document.activeElement.id), afterSwap });
