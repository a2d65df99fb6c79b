// The table page: wires the keys, taps and socket together, and redraws after each swap.

import { tickMeters } from "../jackpots/sign.js";
import { notify } from "./actions.js";
import * as bare from "./bare.js";
import { listenToKeys } from "./keyboard.js";
import { playMotions } from "./motion.js";
import * as pointer from "./pointer.js";
import { connect, turn } from "./socket.js";
import { listenToTaps } from "./taps.js";
import * as terminal from "./terminal.js";
import { showTimeLeft } from "./time-left.js";

let focused = "";
let round = turn().round;

function showNextStep() {
  const { verb, next, choice } = document.getElementById("coach").dataset;
  for (const element of document.querySelectorAll(".next")) element.classList.remove("next");
  pointer.elementAt(next)?.classList.add("next");
  const which = choice ? `[data-choice="${choice}"]` : "";
  const buttons = [...document.querySelectorAll(`button[data-do="${verb}"]${which}`)];
  if (buttons.length && buttons.every((button) => button.closest("#terminal-panel"))) {
    buttons.push(document.querySelector(".do-terminal"));
  }
  for (const button of buttons) button.classList.add("next");
}

function showWhatTheDealerMoved() {
  const moved = document.getElementById("moved");
  if (moved) document.getElementById("cut").replaceChildren(moved.content.cloneNode(true));
}

function announceQuestion() {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  document.querySelector(".seats").animate({ opacity: [0, 1] }, 250);
  document.querySelector(".question").animate({ opacity: [0, 1], translate: ["1.5rem", "0"] }, 250);
}

function afterSwap() {
  const state = turn();
  // A swap replaces the button that a keyboard user had tabbed to.
  if (focused && document.activeElement === document.body) document.getElementById(focused)?.focus();
  const veil = document.getElementById("paused");
  const resumed = !veil.hidden && !("paused" in state);
  veil.hidden = !("paused" in state);
  if (state.answer !== "news") notify(state.notice);
  pointer.pointAt(state.point || (state.round === round ? pointer.place() : null));
  // Coming to the table, or to a round that another page began, as against this page's own action.
  if (["whole", "news"].includes(state.answer) && (state.point || state.round !== round)) bare.expectAtPointer();
  if (resumed && state.point) bare.expectAtPointer();
  // Two questions in a row can look alike.
  if (state.round !== round && document.querySelector(".assessed .question")) announceQuestion();
  round = state.round;
  showTimeLeft();
  showWhatTheDealerMoved();
  showNextStep();
  terminal.follow();
  playMotions();
}

listenToKeys();
listenToTaps();
showNextStep();
connect({ beforeSwap: () => (focused = document.activeElement.id), afterSwap, afterNews: tickMeters });
