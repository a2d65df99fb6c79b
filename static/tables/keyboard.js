// Every key goes through the queue, so keys typed ahead keep their order and their meaning.

import { nameOf } from "../site/key-places.js";
import { act, actAndMoveOn, afterDigits, callIfWhole, wantsABurnCount, work } from "./actions.js";
import { ASIDES } from "./asides.js";
import * as bare from "./bare.js";
import * as desk from "./desk.js";
import * as entry from "./entry.js";
import { hand, notify } from "./hand.js";
import { fact, has } from "./known.js";
import { acknowledge } from "./motion.js";
import { withKey } from "./picking.js";
import * as pointer from "./pointer.js";
import { isShortQuestion, usualKey } from "./question.js";
import { enqueue, isFirstRun, isIdle } from "./queue.js";
import * as setting from "./setting.js";
import * as terminal from "./terminal.js";

const ARROWS = {
  ArrowLeft: () => pointer.moveAcross(-1),
  ArrowRight: () => pointer.moveAcross(1),
  ArrowUp: () => pointer.moveWithin(-1),
  ArrowDown: () => pointer.moveWithin(1),
};
const NAMED = ["Enter", "Escape", "Backspace", ...Object.keys(ARROWS)];

const controls = new Map([...document.querySelectorAll("[data-key]:not(.for-work *)")].map((e) => [e.dataset.key, e.dataset]));
// The terminal's buttons have their keys while it is open. A key that they share is otherwise the table's.
const atTheTerminal = new Map(controls);
for (const { dataset } of document.querySelectorAll(".procedure:not(.for-work) [data-key]")) controls.set(dataset.key, dataset);
const spots = new Map([...document.querySelectorAll("[data-spot]")].map((e) => [e.dataset.spotKey, e.dataset.spot]));
const tableHands = new Map([...document.querySelectorAll("[data-hand-key]")].map((e) => [e.dataset.handKey, e.dataset.handAt]));

function commit() {
  if (entry.isEmpty()) return;
  if (hand.askedFor) return act(hand.askedFor);
  if (desk.isOpen()) return act(desk.verbForEnter());
  if (wantsABurnCount()) return act("burn");
  if (hand.expected === "total" && !hand.cut.length) return actAndMoveOn("call");
  return pointer.canBePaid() ? actAndMoveOn("pay") : notify("Now press “Pay”, “Call” or “Take”.");
}

/** `how` is "point" within a seat, and "across" from one seat to the next. */
function point(move, how = "point") {
  afterDigits(how, () => {
    if (!isShortQuestion()) move();
    bare.expectAtPointer();
  });
}

/** Where no figure is expected digits point at seats, and two in a row would go unnoticed. */
function digit(key, before) {
  // A drill that only asks for a figure has already pointed, so the digit starts the answer.
  if (has("coach", "wants-a-call")) {
    entry.ask("call");
    return entry.type(key);
  }
  if (isShortQuestion()) return has("coach", "takes-a-number") && bare.typeKey(key);
  if (hand.expected) {
    bare.typeKey(key);
    return callIfWhole();
  }
  hand.digitsInARow = before + 1;
  const isSeat = pointer.isSeat(key);
  if (isSeat) pointer.pointAtSeat(key);
  if (before || !isSeat) notify("Number keys point at seats. To type an amount or a total, press P or C first.");
}

/** Words and marks in a figure are as the user's keyboard spells them, where it can. */
function inAFigure(key, typed, code) {
  if (code === "NumpadDecimal") return ".";
  return /^[a-z$.,]$/i.test(typed) && (!/\d/.test(key) || typed === "$") ? typed : key;
}

/** While there are cards to pick or answers to choose from, the number keys are theirs. True if the key was taken. */
function chooses(key) {
  if (!setting.DEALS_PILES || entry.isTyping() || desk.hasJob() || !(/^\d$/.test(key) || NAMED.includes(key))) return false;
  if (setting.hasAHandToSet()) {
    if (key === "Enter") work({ do: "set" });
    else setting.keepPicking(withKey(setting.picking(), key) ?? setting.picking());
    return true;
  }
  if (!/^\d$/.test(key)) return false;
  if (setting.hasPilesToDeliver()) return work({ do: "deliver", choice: key }), true;
  const choice = fact("coach", "choices").split(" ")[(Number(key) + 9) % 10];
  if (choice) work({ do: "name", choice });
  return Boolean(choice);
}

function press(key, { key: typed, code, shiftKey }) {
  const digitsBefore = hand.digitsInARow;
  hand.digitsInARow = 0;
  if (chooses(key)) return;
  if (key === "Escape") {
    hand.holding = false;
    if (!entry.isTyping()) terminal.setOpen(false);
    bare.expect(null);
    return entry.clear();
  }
  if (controls.get(key)?.do === "hint" && !(entry.isTyping() && /[a-z]/i.test(typed))) return work(controls.get(key));
  const makingAPay = entry.isTyping() || (!entry.isEmpty() && (key.length > 1 || /\d/.test(key)));
  const onTerminal = !makingAPay && terminal.keyFor(key);
  if (onTerminal) return work(onTerminal);
  if (key === "Enter") return commit();
  if (key === "Backspace") return entry.erase();
  if (entry.isTyping()) return key.length === 1 && entry.type(inAFigure(key, typed, code));
  if (desk.isOpen() && desk.takesKey(key, typed)) return;
  const forWork = desk.controlFor(key);
  if (forWork) return work({ ...forWork, byKey: true });
  if (ARROWS[key]) return point(ARROWS[key], /Left|Right/.test(key) ? "across" : "point");
  if (/^[\d.]$/.test(key)) return digit(key === "4" && typed === "$" ? typed : key, digitsBefore);
  const isMark = /^[.,]$/.test(typed) && !/[A-Z]/.test(key);
  if (isMark && hand.expected && !entry.isEmpty()) return digit(typed, digitsBefore);
  if (key === " ") return work({ do: setting.DEALS_PILES ? "piles" : "deal" });
  const spot = (shiftKey && spots.get(`Shift+${key}`)) || spots.get(key);
  if (spot) return point(() => pointer.pointAtSpot(spot));
  if (tableHands.has(key)) return point(() => pointer.pointAt(tableHands.get(key)));
  if (!controls.has(key)) return;
  const control = (hand.terminalOpen ? atTheTerminal : controls).get(key);
  if (isFirstRun()) acknowledge(control.do, null, control.choice);
  work({ ...control, byKey: true });
}

export function listenToKeys() {
  document.addEventListener("keydown", (event) => {
    const key = nameOf(event);
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key.length > 1 && !NAMED.includes(key)) return;
    const wantsHelp = event.key === "?" || (event.code === "Slash" && event.shiftKey && event.key !== ",");
    const sheet = document.querySelector("dialog[open]");
    if (sheet) return wantsHelp && (event.preventDefault(), sheet.close());
    if ((key === "Enter" || key === " ") && event.target.closest("button, a, summary") && isIdle()) return;
    event.preventDefault();
    // A held key would deal a second card.
    if (event.repeat && !NAMED.includes(key)) return;
    const meant = isIdle() ? usualKey(key) : key;
    if (wantsHelp) ASIDES.keys();
    else enqueue(() => press(meant, event), `${event.shiftKey ? "Shift+" : ""}${key}`);
  });
}
