// The table page: wires the keys, taps and socket together, and redraws after each swap.

import { tickMeters } from "../jackpots/sign.js";
import { followTheKeyboard, showOwnLetters } from "../site/key-places.js";
import { arrive, comeBack } from "./actions.js";
import { draw, read } from "./console.js";
import { stillness } from "./flights.js";
import { listenToKeys } from "./keyboard.js";
import { onLoading } from "./known.js";
import { liftPieces, playMotions } from "./motion.js";
import * as pointer from "./pointer.js";
import { chooseTheScreen, showsAQuestion } from "./question.js";
import { drawWith, isIdle, repliesOwed } from "./queue.js";
import { fitInstructions, listenToReading } from "./read-all.js";
import { keepTheHand, pickUpTheHand } from "./reloading.js";
import { connect } from "./socket.js";
import { play } from "./sound.js";
import { startFromTheLeft } from "./strip.js";
import { listenToTaps } from "./taps.js";
import { showTimeLeft } from "./time-left.js";

let focused = "";
let round = onLoading.round;
let coach = document.getElementById("coach");

function showNextStep() {
  const { verb, next, choice, cards = "" } = coach.dataset;
  for (const element of document.querySelectorAll(".next")) element.classList.remove("next");
  pointer.elementAt(next)?.classList.add("next");
  for (const card of document.querySelectorAll("[data-card]")) card.classList.toggle("wanted", cards.split(" ").includes(card.dataset.card));
  const which = choice ? `[data-choice="${choice}"]` : "";
  const buttons = [...document.querySelectorAll(`button[data-do="${verb}"]${which}`)];
  if (buttons.length && buttons.every((button) => button.closest("#terminal-panel"))) {
    buttons.push(document.querySelector(".do-terminal"));
  }
  for (const button of buttons) button.classList.add("next");
}

function announceQuestion() {
  if (stillness.matches) return;
  document.querySelector(showsAQuestion() ? "#asked" : ".seats").animate({ opacity: [0, 1] }, 250);
  document.querySelector(".guide").animate({ opacity: [0, 1], translate: ["1.5rem", "0"] }, 250);
}

function beforeSwap({ detail }) {
  focused = document.activeElement.id;
  liftPieces(detail.message, repliesOwed());
}

function afterSwap(state) {
  const newRound = state.round !== round;
  // A swap replaces the button that a keyboard user had tabbed to.
  if (focused && focused !== "entry" && document.activeElement === document.body) document.getElementById(focused)?.focus();
  document.getElementById("paused").toggleAttribute("hidden", !state.paused);
  document.body.classList.toggle("paused", Boolean(state.paused));
  chooseTheScreen();
  if (isIdle() && ["whole", "news"].includes(state.answer)) comeBack(state);
  if (newRound) startFromTheLeft();
  // Two questions in a row can look alike.
  if (newRound && document.querySelector(".assessed .question, .asking .guide")) announceQuestion();
  if (!coach.isConnected && state.answer === "done" && document.querySelector(".correction.fresh")) play("mistake");
  [round, coach] = [state.round, document.getElementById("coach")];
  showTimeLeft(state);
  showNextStep();
  showOwnLetters();
  fitInstructions();
  draw();
  playMotions({ newRound, idle: isIdle() });
}

chooseTheScreen();
addEventListener("resize", draw);
drawWith({ read, draw, arrive });
pickUpTheHand(onLoading, () => arrive(onLoading));
// A phone may throw a hidden page away with no further warning.
document.addEventListener("visibilitychange", keepTheHand);
addEventListener("pagehide", keepTheHand);
listenToKeys();
listenToTaps();
listenToReading();
fitInstructions();
followTheKeyboard();
showNextStep();
draw();
connect({ beforeSwap, afterSwap, afterMeters: tickMeters });
