// The jackpot terminal's panel. While it is open, its own keys come before the table's.

import { hand } from "./hand.js";
import { fact, glance, has } from "./known.js";
import { isSeat } from "./pointer.js";

export const panel = document.getElementById("terminal-panel");
const ENTER = { pending: "pay_jackpot", verify: "agree", agreed: "ok" };
const NAMED = new Map([...document.querySelectorAll(".terminal > .key")].map(({ dataset }) => [dataset.terminalKey, dataset.do]));
const screen = () => fact("terminal", "screen");

export const isAskedFor = () => has("coach", "terminal");

/** Cards come after START ROUND, and envy may come after any award. Both need the table's own keys. */
export const makesWayAfter = (verb) => verb === "start_round" || (verb === "ok" && panel.dataset.envy === "yes");

export function setOpen(open) {
  hand.terminalOpen = open && panel !== null;
  if (hand.terminalOpen) hand.terminalScreen = screen();
}

export function scrollHands({ step }) {
  const list = panel.querySelector(".hand-list");
  list?.scrollBy(0, step * list.clientHeight);
}

/** After a reply: put the terminal away once its round has ended, and keep it out while a question needs it. */
export function follow() {
  if (!panel) return;
  const ended = hand.terminalOpen && screen() === "idle" && hand.terminalScreen !== "idle" && !has("terminal", "lit");
  const askedFor = isAskedFor();
  setOpen(askedFor || (hand.terminalOpen && !ended && !hand.terminalAskedFor));
  hand.terminalAskedFor = askedFor;
}

function nextHand(step) {
  const lines = fact("terminal", "hands").trim().split(" ");
  const at = lines.indexOf(fact("terminal", "line"));
  return lines.at(at < 0 ? Math.min(step, 0) : (at + step) % lines.length);
}

/** The terminal key that a keyboard key presses, if any. */
export function keyFor(key) {
  if (!hand.terminalOpen) return null;
  const pressed = (verb, choice) => ({ do: verb, choice, terminalKey: key });
  if (key === "Enter") return pressed(ENTER[screen()] ?? "pending");
  if (NAMED.has(key)) return pressed(NAMED.get(key));
  if (key !== "0" && isSeat(key) && ["in_round", "hands"].includes(screen())) return pressed("seat", key);
  const step = { ArrowDown: 1, ArrowUp: -1 }[key];
  return step && screen() === "hands" ? pressed("hand", nextHand(step)) : null;
}

/** A page that comes to the table part of the way through an award opens the terminal. */
export function comeTo() {
  setOpen(hand.terminalOpen || !["idle", "in_round"].includes(glance("terminal", "screen")));
  follow();
}
