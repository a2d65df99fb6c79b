// Figures typed with no P or C before them. Digits also point at seats, so this keeps which they
// are. It goes by what the dealer last did and what lies on the felt, never by what is due.

import * as entry from "./entry.js";
import { hand } from "./hand.js";
import { glance, has } from "./known.js";
import * as pointer from "./pointer.js";
import { isShortQuestion } from "./question.js";

const table = document.getElementById("table").dataset;
const LOWEST_TOTAL = 4; // a pair of twos
// Where the seats have no cards, a digit at a hand cannot be a seat that wants one.
const SHARES_HANDS = document.querySelector(".table-hand") !== null;
const WHOLE_TOTAL = SHARES_HANDS ? /^\d$/ : /^[1-3]\d$/;
// These are for a bet or a hand, so a digit before one of them names its seat.
const AT_A_SEAT = ["point", "pay", "take", "push", "take-next", "push-next", "take-part", "size-in", "tuck", "refuse", "parlay"];

export function expect(kind, byTap = false) {
  [hand.expected, hand.tapped, hand.fromKeys] = [kind, byTap, false];
}

export const isCalled = (dealers) => table.totalsCalled === "all" || (dealers && table.totalsCalled === "dealer");
const isTossing = () => pointer.tossingHand() && pointer.place() === pointer.tossingHand();

/** A hand that has just been given a card is called, where the house has it called. */
export function expectAfterCard() {
  if (SHARES_HANDS) expect(pointer.atATotal() ? "total" : null);
  else if (pointer.atAHiddenHand()) expect(null);
  else if (isCalled(false) || isCalled(pointer.atTheDealer())) expect("total");
  else expect(pointer.canBePaid() ? "amount" : null);
}

export function expectAtPointer(byTap = false) {
  // A drill that asks for a figure takes any digits as its answer.
  if (!pointer.isPointing() || has("coach", "wants-a-call")) return expect(null);
  const dealers = pointer.atTheDealer();
  if (SHARES_HANDS ? pointer.atATotal() : isCalled(dealers) && (dealers || isTossing())) expect("total", byTap);
  else expect(pointer.canBePaid() ? "amount" : null, byTap);
}

export function typeKey(key) {
  hand.fromKeys ||= entry.isEmpty() || hand.selected;
  entry.type(key);
}

/** A whole total needs no Enter. */
export const isWholeTotal = () => hand.expected === "total" && !entry.isTyping() && WHOLE_TOTAL.test(hand.figure);

const isBare = () => hand.figure !== "" && !hand.selected && !entry.isTyping();
// On the question screen a dealer may still name its one seat, from habit.
const namesSeats = () => hand.fromKeys && (isShortQuestion() ? hand.figure === String(pointer.seat()) : [...hand.figure].every(pointer.isSeat));

/** For the caption: the seat that a lone digit may yet turn out to be, or null. */
export function seatItMayBe() {
  if (!isBare() || hand.figure.length > 1 || !namesSeats()) return null;
  if (SHARES_HANDS && hand.expected !== "amount") return null;
  const seat = Number(hand.figure);
  return hand.expected === "total" && seat >= LOWEST_TOTAL && !glance(`seat-${seat}`, "places") ? null : seat;
}

function readTotal(control) {
  if (hand.figure.length > 1) return control === "call" ? "figure" : "unclear";
  if (SHARES_HANDS) return control === "call" ? "figure" : "total";
  const digit = Number(hand.figure);
  if (!(digit >= LOWEST_TOTAL)) return namesSeats() ? "seat" : "figure";
  if (!namesSeats() || !pointer.hasAPlayer(digit)) return control === "call" ? "figure" : "total";
  if (AT_A_SEAT.includes(control)) return "seat";
  // Once the dealer's cards are turned, no player gets another.
  if (pointer.atTheDealer()) return control === "call" ? "unclear" : "total";
  // A split hand's first two cards need no call, and a dealer moves on only if it wants no more.
  const seat = pointer.seat();
  const mayMoveOn = pointer.cardsPointedAt() <= 2 && (digit === seat || !has(`seat-${seat}`, "asks-for-a-card"));
  return mayMoveOn ? "seat" : "unclear";
}

function readAmount(control) {
  if (!namesSeats() || control === "burn") return "figure";
  const lone = hand.figure.length === 1;
  // A commission of $5 must not be read as seat 5, whose whole bet would be taken.
  if (SHARES_HANDS && isShortQuestion() && has("coach", "waits-for-done")) return "figure";
  if (["take", "take-part"].includes(control) && pointer.isPaid()) return lone && !hand.tapped && pointer.hasAPlayer(hand.figure) ? "unclear" : "figure";
  if (["pay", "take-part", "check"].includes(control) && (hand.tapped || !lone)) return lone && pointer.hasAPlayer(hand.figure) ? "unclear" : "figure";
  return !lone && (hand.tapped || ["call", "tap"].includes(control)) ? "figure" : "seat";
}

/**
 * What the digits in the box are, now that this control follows them: a "seat" to point at, a
 * "total" to call first, the control's own "figure", or "unclear", where the dealer must say.
 */
export function readDigits(control) {
  if (!isBare()) return "figure";
  return hand.expected === "total" ? readTotal(control) : readAmount(control);
}
