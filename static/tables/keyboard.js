// Every key goes through the queue, so keys typed ahead keep their order and their meaning.

import { act, actAndMoveOn, callIfWhole, holdCard, notify, work } from "./actions.js";
import * as bare from "./bare.js";
import * as entry from "./entry.js";
import * as pointer from "./pointer.js";
import { enqueue, isIdle } from "./queue.js";
import * as terminal from "./terminal.js";

const ARROWS = {
  ArrowLeft: () => pointer.moveAcross(-1),
  ArrowRight: () => pointer.moveAcross(1),
  ArrowUp: () => pointer.moveWithin(-1),
  ArrowDown: () => pointer.moveWithin(1),
};
const UNSHIFTED = { "{": "[", "}": "]" };
const NAMED = ["Enter", "Escape", "Backspace", ...Object.keys(ARROWS)];

const controls = new Map([...document.querySelectorAll("[data-key]")].map((e) => [e.dataset.key, e.dataset]));
const spots = new Map([...document.querySelectorAll("[data-spot]")].map((e) => [e.textContent, e.dataset.spot]));

let digitsInARow = 0;

function commit() {
  const verb = entry.verbAskedFor();
  if (entry.isEmpty()) return;
  if (verb) return act(verb);
  if (bare.expects() === "total" && !entry.contents().chips.length) return actAndMoveOn("call");
  return pointer.canBePaid() ? actAndMoveOn("pay") : notify("Now say what it is for: Pay, Call or Take.");
}

function point(move) {
  bare.settleDigits("point");
  move();
  bare.expectAtPointer();
}

/** Where no figure is expected digits point at seats, and two in a row would go unnoticed. */
function digit(key, before) {
  // A drill that only asks for a figure has already pointed, so the digit starts the answer.
  if ("wantsACall" in document.getElementById("coach").dataset) {
    entry.ask("call", pointer.place().split("-")[0]);
    return entry.type(key);
  }
  if (bare.expects()) {
    bare.typeKey(key);
    return callIfWhole();
  }
  digitsInARow = before + 1;
  const isSeat = pointer.isSeat(key);
  if (isSeat) pointer.pointAtSeat(key);
  if (before || !isSeat) notify("Digits point at seats. For an amount or a total, press P or C first.");
}

function press(key, shift) {
  const digitsBefore = digitsInARow;
  digitsInARow = 0;
  if (key === "Escape") {
    holdCard(false);
    if (!entry.isTyping()) terminal.setOpen(false);
    bare.expect(null);
    return entry.clear();
  }
  const makingAPay = entry.isTyping() || (!entry.isEmpty() && (key.length > 1 || /\d/.test(key)));
  const onTerminal = !makingAPay && terminal.keyFor(key);
  if (onTerminal) return work(onTerminal);
  if (key === "Enter") return commit();
  if (key === "Backspace") return entry.erase();
  if (entry.isTyping()) return key.length === 1 && entry.type(key);
  if (ARROWS[key]) return point(ARROWS[key]);
  if (/^[\d.$]$/.test(key) || (key === "," && bare.expects() && !entry.isEmpty())) return digit(key, digitsBefore);
  if (key === " ") return work({ do: "deal" });
  const letter = key.toUpperCase();
  const spotKey = UNSHIFTED[letter] ?? letter;
  const spot = (shift && spots.get(`Shift+${spotKey}`)) || spots.get(spotKey);
  if (spot) return point(() => pointer.pointAtSpot(spot));
  if (controls.has(letter)) return work({ ...controls.get(letter), byKey: true });
}

export function listenToKeys() {
  document.addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key.length > 1 && !NAMED.includes(key)) return;
    const help = document.querySelector("dialog[open]");
    if (help) return key === "?" && (event.preventDefault(), help.close());
    const commits = key === "Enter" || key === "Escape";
    if (target === entry.input && isIdle() && !commits) return;
    if ((key === "Enter" || key === " ") && target.closest("button, a, summary") && isIdle()) return;
    event.preventDefault();
    // A held key would deal a second card.
    if (event.repeat && !NAMED.includes(key)) return;
    enqueue(() => press(key, event.shiftKey));
  });
}
