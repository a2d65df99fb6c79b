// The table page: wires the keys, taps and socket together, and redraws after each swap.

import { tickMeters } from "../jackpots/sign.js";
import { followTheKeyboard, showOwnLetters } from "../site/key-places.js";
import * as bare from "./bare.js";
import { draw, read } from "./console.js";
import { stillness } from "./flights.js";
import { hand } from "./hand.js";
import { listenToKeys } from "./keyboard.js";
import { lastTurn } from "./known.js";
import { liftPieces, playMotions } from "./motion.js";
import * as pointer from "./pointer.js";
import { drawWith, isIdle, repliesOwed } from "./queue.js";
import { connect } from "./socket.js";
import { play } from "./sound.js";
import { startFromTheLeft } from "./strip.js";
import { listenToTaps } from "./taps.js";
import * as terminal from "./terminal.js";
import { showTimeLeft } from "./time-left.js";

let focused = "";
let round = lastTurn().round;
let coach = document.getElementById("coach");

function showNextStep() {
  const { verb, next, choice } = coach.dataset;
  for (const element of document.querySelectorAll(".next")) element.classList.remove("next");
  pointer.elementAt(next)?.classList.add("next");
  const which = choice ? `[data-choice="${choice}"]` : "";
  const buttons = [...document.querySelectorAll(`button[data-do="${verb}"]${which}`)];
  if (buttons.length && buttons.every((button) => button.closest("#terminal-panel"))) {
    buttons.push(document.querySelector(".do-terminal"));
  }
  for (const button of buttons) button.classList.add("next");
}

function announceQuestion() {
  if (stillness.matches) return;
  document.querySelector(".seats").animate({ opacity: [0, 1] }, 250);
  document.querySelector(".question").animate({ opacity: [0, 1], translate: ["1.5rem", "0"] }, 250);
}

/** On coming to the table, or to a round that another page has moved on. */
function arrive(state, newRound) {
  const kept = !newRound && hand.place;
  const moved = (newRound && state.replaced) || (state.point ? state.point !== hand.place : !kept);
  if (moved) pointer.pointAt(state.here);
  if (moved) state.point ? bare.expectAtPointer() : bare.expect(null);
  terminal.follow();
}

function beforeSwap({ detail }) {
  focused = document.activeElement.id;
  liftPieces(detail.message, repliesOwed());
}

function afterSwap(state, unasked) {
  const newRound = state.round !== round;
  // A swap replaces the button that a keyboard user had tabbed to.
  if (focused && focused !== "entry" && document.activeElement === document.body) document.getElementById(focused)?.focus();
  document.getElementById("paused").toggleAttribute("hidden", !state.paused);
  document.body.classList.toggle("paused", Boolean(state.paused));
  if ((unasked && ["whole", "news"].includes(state.answer)) || (newRound && state.replaced)) arrive(state, newRound);
  if (newRound) startFromTheLeft();
  // Two questions in a row can look alike.
  if (newRound && document.querySelector(".assessed .question")) announceQuestion();
  if (!coach.isConnected && state.answer === "done" && document.querySelector(".correction.fresh")) play("mistake");
  [round, coach] = [state.round, document.getElementById("coach")];
  showTimeLeft(state);
  showNextStep();
  showOwnLetters();
  draw();
  playMotions({ newRound, idle: isIdle() });
}

drawWith({ read, draw });
listenToKeys();
listenToTaps();
followTheKeyboard();
showNextStep();
draw();
connect({ beforeSwap, afterSwap, afterMeters: tickMeters });
