// What each control does. Every one of these runs from the queue, and may be run again.

import * as bare from "./bare.js";
import * as desk from "./desk.js";
import * as entry from "./entry.js";
import { likelyReply } from "./foresight.js";
import { hand, notify } from "./hand.js";
import { has } from "./known.js";
import { cardsAt, placesLeft } from "./lap.js";
import { acknowledge } from "./motion.js";
import { isReady, PICK_TWO, withPick } from "./picking.js";
import * as pointer from "./pointer.js";
import { isShortQuestion } from "./question.js";
import { isFirstRun, nothingTypedAhead, send } from "./queue.js";
import * as setting from "./setting.js";
import * as terminal from "./terminal.js";

const NEEDS_A_FIGURE = ["pay", "call", "check"];
const NEEDS_A_PLACE = ["deal", "call", "take", "push", "pay", "tuck", "refuse", "parlay", "toss"];
const TAKES_A_FIGURE = { pay: "pay", call: "call", check: "check", "take-part": "take" };
const LEAVES_THE_DIGITS = ["type", "erase", "clear", "pause"];
const BACK_TO_THE_CARDS = ["deal", "close", "peek", "insurance", "turn"];

const drillPoints = () => has("coach", "asked-at");
export const wantsABurnCount = () => has("shoe", "turned-up");
/** Some controls need a figure only because of what lies on the felt. */
const needsAFigure = (verb) => NEEDS_A_FIGURE.includes(verb) || (verb === "burn" && wantsABurnCount()) || (verb === "take" && pointer.isPaid());

export function tellTheTable(action, then) {
  const [{ verb, entry: typed, chips = [] }, place] = [action, pointer.asSent() ?? undefined];
  const deed = { verb, place: NEEDS_A_PLACE.includes(verb) ? hand.place : action.place, figure: typed || chips.join(" ") };
  const foresee = () => {
    if (isFirstRun()) acknowledge(verb, hand.place, typed);
    return likelyReply(action);
  };
  send({ place, pointer: place, ...action }, deed, foresee, (reply) => {
    if (reply.notice || !hand.notice.typedPast) notify(reply.notice, { typedPast: reply.answer === "refused" && !nothingTypedAhead() });
    pointer.pointAt(reply.here, reply.foreseen ? "{turn here}" : null);
    terminal.follow();
    then?.(reply);
  });
}

function refuse(words) {
  entry.select();
  notify(words);
}

function askFor(verb) {
  if (!["call", "check", "burn"].includes(verb) && !desk.isOpen() && !pointer.canBePaid()) return refuse("There is no bet where you are pointing.");
  return entry.ask(verb);
}

/** `done` follows if the table takes the action. */
export function act(verb, details = {}, done = null) {
  if (NEEDS_A_PLACE.includes(verb) && !desk.isOpen() && !pointer.isPointing()) return refuse("Tap a hand or a bet first. Then press the button.");
  if (entry.isEmpty() && needsAFigure(verb)) return askFor(verb);
  if (BACK_TO_THE_CARDS.includes(verb)) terminal.setOpen(false);
  const usesEntry = verb === "take" || needsAFigure(verb);
  const made = entry.contents();
  // Whatever was made ready for a bet that is pushed must not go into the next pay.
  if (usesEntry || verb === "push" || isShortQuestion()) entry.clear();
  else entry.ask(null);
  // Nor may a figure that is left over become the start of the next one.
  if (hand.figure) entry.select();
  const inFirstDeal = verb === "deal" && has("turn", "first-deal");
  tellTheTable({ verb, ...(usesEntry && made), ...details }, (reply) => {
    if (reply.answer === "done") {
      expectAfter(verb, inFirstDeal);
      done?.();
    } else if (usesEntry && nothingTypedAhead()) {
      // A figure that was not used is given back. If it is itself at fault, digits replace it.
      entry.restore(made);
      entry.select();
      if (!made.entry || !reply.figureAtFault) return;
      if (verb === "pay") bare.expect(desk.isOpen() ? null : "amount");
      else askFor(verb);
    }
  });
}

function expectAfter(verb, inFirstDeal) {
  if (inFirstDeal) bare.expect(null);
  else if (verb === "burn" && wantsABurnCount()) bare.expect("count");
  else if (drillPoints()) bare.expectAtPointer();
  else if (["call", "agree", "open"].includes(verb)) bare.expect(pointer.canBePaid() ? "amount" : null);
  else if (["deal", "turn", "toss"].includes(verb) && pointer.isPointing()) bare.expectAfterCard();
  else bare.expect(null);
}

/** Starts afresh at a table whose last action this page did not make, as if it had. */
export function arrive(state) {
  entry.clear();
  Object.assign(hand, { holding: false, picking: null, calledAlready: false, digitsInARow: 0 });
  pointer.pointAt(state.here);
  terminal.comeTo();
  // The dealer's last card ends the first deal, and is not called.
  const endedFirstDeal = state.lastVerb === "deal" && has("dealer", "face-down") && pointer.atTheDealer();
  expectAfter(state.lastVerb, Boolean(state.firstDeal) || endedFirstDeal);
}

/** At the same turn, but a question that was hidden by a pause may now be showing. */
export function comeBack(state) {
  terminal.follow();
  if (!drillPoints() || hand.place) return;
  pointer.pointAt(state.here);
  bare.expectAtPointer();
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
  if (!bare.isWholeTotal() || has("coach", "waits-for-call")) return;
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
  else notify(`${pointer.TABLE_HANDS.length ? "Each hand has its" : "Everyone has their"} first cards. Point at a hand to give it another.`);
}

/** On the felt a place is named. On a small screen's strip it is a seat, and its hand in play. */
export const pointAt = ({ place, toSeat }) => (place ? pointer.pointAt(place) : pointer.pointAtSeat(toSeat));

/** Enter makes the digits the figure. For an amount, typing another figure makes the digit a seat. */
function askWhichItIs(control) {
  const digits = hand.figure;
  if (hand.expected === "total") {
    askFor("call");
    const otherwise = digits.length > 1 ? "If not, type it again." : `If you meant seat ${digits}, press Esc and point again.`;
    notify(`Is the total ${digits}? Press Enter or Call. ${otherwise}`);
  } else {
    askFor(TAKES_A_FIGURE[control] ?? control);
    hand.orSeat = digits;
    if (Number(digits) !== pointer.seat()) notify(`Press Enter for $${digits} here, or type the amount for seat ${digits}.`);
  }
  entry.select();
}

/** Deals with any digits that are in the box, and then, unless the dealer has to be asked, goes on. */
export function afterDigits(control, goOn) {
  const reading = bare.readDigits(control);
  hand.fromKeys = false;
  if (reading === "unclear") return askWhichItIs(control);
  if (reading === "total") return act("call", {}, goOn);
  if (reading === "seat") {
    if (!isShortQuestion()) pointer.pointAtSeat(hand.figure.at(-1));
    hand.figure = "";
    bare.expect(null);
  }
  return goOn();
}

/** A tap on the felt points, or deals there if a card is in hand. */
export function tap(target) {
  hand.calledAlready = false;
  afterDigits("tap", () => {
    pointAt(target);
    bare.expectAtPointer(true);
    if (!hand.holding) return;
    hand.holding = false;
    if (hand.place.includes("-main-")) act("deal", {}, () => (hand.holding = has("turn", "first-deal")));
  });
}

function pressTerminalKey({ do: verb, choice }) {
  const details = verb === "seat" ? { place: `${choice}-main-0` } : { entry: choice };
  if (verb === "seat") pointer.pointAtSeat(choice); // its cards are about to be named
  act(verb, details, () => terminal.makesWayAfter(verb) && terminal.setOpen(terminal.isAskedFor()));
}

function pauseOrGoOn() {
  if (has("turn", "paused")) tellTheTable({ verb: "resume" }, () => drillPoints() && bare.expectAtPointer());
  else tellTheTable({ verb: "pause" });
}

function setTheHand() {
  if (!setting.hasAHandToSet()) return notify("There is no hand to set now.");
  if (!isReady(setting.picking())) return notify(PICK_TWO);
  return act("set", setting.asAnAction(), () => setting.keepPicking(null));
}

/** With the dealer's own place, the table opens the next seat from the right. */
const openHands = () => act("open", pointer.atHandsFaceDown() ? {} : { place: pointer.DEALER });

const LOCAL = {
  pick: ({ choice }) => setting.keepPicking(withPick(setting.picking(), Number(choice))),
  set: setTheHand,
  open: openHands,
  deliver: ({ choice }) => act("deliver", { place: `${choice}-main-0` }),
  terminal: () => terminal.setOpen(!isShortQuestion()),
  "close-terminal": () => terminal.setOpen(false),
  pause: pauseOrGoOn,
  "deal-lap": dealLap,
  "stax-start": () => pressTerminalKey({ do: "start_round" }),
  "stax-end": () => pressTerminalKey({ do: "end_round" }),
  "size-in-and-pay": () => {
    if (entry.isEmpty() || hand.selected) entry.addChips(pointer.chipsPointedAt());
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
    else notify("Point at a bet first. Then press “Size in”.");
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
  if (LEAVES_THE_DIGITS.includes(control.do)) return LOCAL[control.do](control);
  // By keys the figure comes after the letter, so one that was left over must not go in its place.
  if (control.byKey && hand.selected && TAKES_A_FIGURE[control.do]) return askFor(TAKES_A_FIGURE[control.do]);
  if (control.do === "sweep" && isShortQuestion() && !entry.isEmpty() && !hand.selected) return notify("You have not used that amount. Press “Pay” or “Take” first, or erase it.");
  if (!control.byKey && isShortQuestion()) hand.fromKeys = false;
  if (!control.byKey && entry.isEmpty() && needsAFigure(control.do)) notify("Type the number first. Then press that button again.");
  // A plain Take is for the whole bet.
  if (["take", "take-next"].includes(control.do)) entry.dropSelected();
  afterDigits(control.do, () => {
    if ("terminalKey" in control) pressTerminalKey(control);
    else if (LOCAL[control.do]) LOCAL[control.do](control);
    else act(control.do, control.choice ? { entry: control.choice } : {});
  });
}
