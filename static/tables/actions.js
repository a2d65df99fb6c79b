// What each control does. Every one of these runs from the queue, and may be run again.

import * as bare from "./bare.js";
import * as desk from "./desk.js";
import * as entry from "./entry.js";
import { likelyReply } from "./foresight.js";
import { hand, notify } from "./hand.js";
import { has } from "./known.js";
import { cardsAt, placesLeft } from "./lap.js";
import { acknowledge } from "./motion.js";
import * as pointer from "./pointer.js";
import { isFirstRun, nothingTypedAhead, send } from "./queue.js";
import * as terminal from "./terminal.js";

const NEEDS_A_FIGURE = ["pay", "call", "check"];
const NEEDS_A_PLACE = ["deal", "call", "take", "push", "pay", "tuck", "refuse", "parlay", "toss"];
const BACK_TO_THE_CARDS = ["deal", "close", "peek", "insurance", "turn"];

const drillPoints = () => has("coach", "asked-at");

export function tellTheTable(action, then) {
  if (isFirstRun()) acknowledge(action.verb, hand.place);
  const place = pointer.asSent() ?? undefined;
  send({ place, pointer: place, ...action }, () => likelyReply(action), (reply) => {
    notify(reply.notice);
    pointer.pointAt(reply.here, reply.foreseen ? "{turn here}" : null);
    terminal.follow();
    then?.(reply);
  });
}

function askFor(verb) {
  if (verb !== "call" && verb !== "check" && !desk.isOpen() && !pointer.canBePaid()) return notify("There is no bet where you are pointing.");
  return entry.ask(verb);
}

/** `done` follows if the table takes the action. */
export function act(verb, details = {}, done = null) {
  if (NEEDS_A_PLACE.includes(verb) && !desk.isOpen() && !pointer.isPointing()) return notify("Point at a seat or a bet first.");
  if (NEEDS_A_FIGURE.includes(verb) && entry.isEmpty()) return askFor(verb);
  if (BACK_TO_THE_CARDS.includes(verb)) terminal.setOpen(false);
  const usesEntry = NEEDS_A_FIGURE.includes(verb) || verb === "take";
  const made = entry.contents();
  // Whatever was made ready for a bet that is pushed must not go into the next pay.
  if (usesEntry || verb === "push") entry.clear();
  else entry.ask(null);
  const inFirstDeal = verb === "deal" && has("turn", "first-deal");
  tellTheTable({ verb, ...(usesEntry && made), ...details }, (reply) => {
    if (reply.answer === "done") {
      expectAfter(verb, inFirstDeal);
      done?.();
    } else if (usesEntry && nothingTypedAhead()) {
      // A figure that was not used is given back, and keeps the keys if it is itself at fault.
      entry.restore(made);
      if (made.entry && "figureAtFault" in reply) askFor(verb);
    }
  });
}

function expectAfter(verb, inFirstDeal) {
  if (inFirstDeal) bare.expect(null);
  else if (drillPoints()) bare.expectAtPointer();
  else if (["call", "agree"].includes(verb)) bare.expect(pointer.canBePaid() ? "amount" : null);
  else if (["deal", "turn", "toss"].includes(verb) && pointer.isPointing()) bare.expectAfterCard();
  else bare.expect(null);
}

/** To a player who is tossing, in plain sight, or else to the next chips. */
function moveOn() {
  const tossing = bare.isCalled(false) && pointer.tossingHand();
  if (tossing) pointer.pointAt(tossing);
  else pointer.moveToNextBet();
  if (!pointer.atTheDealer()) bare.expectAtPointer();
}

export const actAndMoveOn = (verb) => act(verb, {}, () => drillPoints() || moveOn());

export function callIfWhole() {
  if (!bare.isWholeTotal()) return;
  hand.calledAlready = true;
  actAndMoveOn("call");
}

function dealTo([place, ...rest]) {
  if (!place) return pointer.tossingHand() && moveOn();
  const before = cardsAt(place);
  pointer.pointAt(place);
  return act("deal", {}, () => cardsAt(place) > before && dealTo(rest));
}

function dealLap() {
  const places = placesLeft();
  if (places.length) dealTo(places);
  else notify("The first deal is out. Point at a hand to give it a card.");
}

/** On the felt a place is named. On a small screen's strip it is a seat, and its hand in play. */
export const pointAt = ({ place, toSeat }) => (place ? pointer.pointAt(place) : pointer.pointAtSeat(toSeat));

/** A tap on the felt points, or deals there if a card is in hand. */
export function tap(target) {
  hand.calledAlready = false;
  bare.settleDigits("tap");
  pointAt(target);
  bare.expectAtPointer(true);
  if (!hand.holding) return;
  hand.holding = false;
  if (hand.place.includes("-main-")) act("deal", {}, () => (hand.holding = has("turn", "first-deal")));
}

function pressTerminalKey({ do: verb, choice }) {
  const details = verb === "seat" ? { place: `${choice}-main-0` } : { entry: choice };
  if (verb === "seat") pointer.pointAtSeat(choice); // its cards are about to be named
  act(verb, details, () => verb === "start_round" && terminal.setOpen(terminal.isAskedFor()));
}

function pauseOrGoOn() {
  if (has("turn", "paused")) tellTheTable({ verb: "resume" }, () => drillPoints() && bare.expectAtPointer());
  else tellTheTable({ verb: "pause" });
}

const LOCAL = {
  terminal: () => terminal.setOpen(true),
  "close-terminal": () => terminal.setOpen(false),
  pause: pauseOrGoOn,
  "deal-lap": dealLap,
  "stax-start": () => pressTerminalKey({ do: "start_round" }),
  "stax-end": () => pressTerminalKey({ do: "end_round" }),
  "size-in-and-pay": () => {
    if (entry.isEmpty()) entry.addChips(pointer.chipsPointedAt());
    act("pay");
  },
  "take-next": () => actAndMoveOn("take"),
  "push-next": () => actAndMoveOn("push"),
  type: ({ text }) => (entry.type(text), callIfWhole()),
  erase: entry.erase,
  clear: entry.clear,
  chip: ({ color }) => desk.cut(color),
  "return-chip": ({ color }) => entry.returnChip(color),
  "take-part": () => (entry.isEmpty() ? askFor("take") : act("take")),
  change: () => entry.makeChange() || notify("Cut a chip from the rack first."),
  "size-in": () => {
    const chips = pointer.chipsPointedAt();
    if (chips.length) entry.addChips(chips);
    else notify("Point at a bet to size into.");
  },
};

/** `control` is the dataset of an element with data-do. */
export function work(control) {
  // Call, pressed from habit after the two digits that made the call.
  const spare = hand.calledAlready && control.do === "call" && !control.byKey && entry.isEmpty();
  hand.calledAlready = false;
  if (spare) return;
  // It leaves the pointer, and a figure half typed, as they are.
  if (control.do === "hint") return tellTheTable({ verb: "hint" });
  if (control.do !== "type" && !bare.settleDigits(control.do)) {
    askFor(control.do === "pay" ? "pay" : "take");
    hand.selected = true;
  } else if ("terminalKey" in control) pressTerminalKey(control);
  else if (LOCAL[control.do]) LOCAL[control.do](control);
  else act(control.do);
}
