// In a lesson, a callout points at the one thing to press next: a place, the pad or a button.

import { hand } from "./hand.js";
import { elementAt, seatOf } from "./pointer.js";
import { showsAQuestion } from "./question.js";
import { inStrip } from "./strip.js";

const GAP_PX = 10;
const EDGE_PX = 4;
const TALL_KEY_PX = 60;

/** @param {Element | null} element */
const isInSight = (element) =>
  Boolean(element?.getClientRects().length && getComputedStyle(element).visibility === "visible");

/** @param {string} selector */
const inSight = (selector) => [...document.querySelectorAll(selector)].find(isInSight);

/**
 * What to press now, and which of the callout's sentences says so.
 * @param {DOMStringMap} step
 * @param {string} number
 * @returns {[string, Element | null | undefined]}
 */
function target({ verb, next, choice, cards }, number) {
  const wrongCard = cards && inSight("[data-card][aria-pressed=true]:not(.wanted)");
  if (wrongCard) return ["wrong-card", wrongCard];
  const card = cards && inSight("[data-card][aria-pressed=false].wanted");
  if (card) return ["card", card];
  if (next && next !== hand.place && !showsAQuestion()) {
    return isInSight(elementAt(next)) ? ["place", elementAt(next)] : ["seat", inStrip(seatOf(next))];
  }
  const typed = hand.selected ? "" : hand.figure;
  if (!number.startsWith(typed) && number) return ["erase", inSight("[data-do=erase]")];
  const isTyped = typed !== "" && Number(typed) === Number(number);
  const pad = number && !isTyped && !hand.cut.length && inSight(".pad");
  if (pad) return ["pad", pad];
  const button = inSight(`button[data-do="${verb}"]${choice ? `[data-choice="${choice}"]` : ""}`);
  if (button) return ["button", button];
  return hand.terminalOpen ? ["close", inSight(".do-close-terminal")] : ["terminal", inSight(".do-terminal")];
}

/**
 * Above a key, where a thumb does not hide it. Below a seat, to leave the instructions in sight.
 * @param {HTMLElement} callout
 * @param {Element} element
 */
function placeBeside(callout, element) {
  const box = element.getBoundingClientRect();
  // Above a tall key, it would cover the number that was just typed.
  const top = element.matches(".control") ? Math.max(box.top, box.top + box.height / 2 - TALL_KEY_PX / 2) : box.top;
  // A newcomer taps the words "Tap here", so they lie on the place if it has room.
  const inside = element.matches("[data-place]") && box.width > callout.offsetWidth;
  const below = element.matches(".seat *, .strip *, .asked [data-card], .starts *");
  const middle = box.left + box.width / 2;
  const left = Math.max(
    Math.min(middle - callout.offsetWidth / 2, innerWidth - callout.offsetWidth - EDGE_PX),
    EDGE_PX,
  );
  callout.classList.toggle("below", below);
  callout.style.left = `${left}px`;
  const beside = below ? box.bottom + GAP_PX : top - GAP_PX - callout.offsetHeight;
  callout.classList.toggle("inside", inside);
  callout.style.top = `${inside ? box.bottom - callout.offsetHeight - EDGE_PX : beside}px`;
  callout.style.setProperty("--arrow", `${middle - left}px`);
}

/** @param {boolean} upToDate whether the page shows the reply to every action */
export function drawCallout(upToDate) {
  /** @type {HTMLElement | null} */
  const callout = document.querySelector(".callout");
  document.body.classList.toggle("pointing", callout !== null);
  document.querySelector(".pointed-out")?.classList.remove("pointed-out");
  if (!callout) return;
  const step = document.getElementById("coach")?.dataset ?? {};
  const [sentence, element] = target(step, callout.dataset.number ?? "");
  callout.hidden = !(element && upToDate) || document.body.classList.contains("paused");
  if (!element || callout.hidden) return;
  for (const words of callout.querySelectorAll("p")) words.hidden = words.dataset.at !== sentence;
  element.classList.add("pointed-out");
  placeBeside(callout, element);
}
