// Figures typed with no P or C before them. Digits also point at seats, so this keeps which they
// are. It goes by what the dealer last did and what lies on the felt, never by what is due.

import * as entry from "./entry.js";
import { hand } from "./hand.js";
import { has } from "./known.js";
import * as pointer from "./pointer.js";

const table = document.getElementById("table").dataset;

export function expect(kind, byTap = false) {
  [hand.expected, hand.tapped, hand.fromKeys] = [kind, byTap, false];
}

export const isCalled = (dealers) => table.totalsCalled === "all" || (dealers && table.totalsCalled === "dealer");
const isTossing = () => pointer.tossingHand() && pointer.place() === pointer.tossingHand();

/** A hand that has just been given a card is called, where the house has it called. */
export function expectAfterCard() {
  if (isCalled(false) || isCalled(pointer.atTheDealer())) expect("total");
  else expect(pointer.canBePaid() ? "amount" : null);
}

export function expectAtPointer(byTap = false) {
  // A drill that asks for a figure takes any digits as its answer.
  if (!pointer.isPointing() || has("coach", "wants-a-call")) return expect(null);
  const dealers = pointer.atTheDealer();
  if (isCalled(dealers) && (dealers || isTossing())) expect("total", byTap);
  else expect(pointer.canBePaid() ? "amount" : null, byTap);
}

export function typeKey(key) {
  hand.fromKeys ||= entry.isEmpty();
  entry.type(key);
}

/** Two digits are a whole total, and need no Enter. */
export const isWholeTotal = () => hand.expected === "total" && !entry.isTyping() && /^[1-3]\d$/.test(hand.figure);

/**
 * Digits may yet turn out to be seats: the control that follows them tells. Gives false where
 * they could be either, and the dealer is to be asked for the figure.
 */
export function settleDigits(control) {
  const digits = hand.figure;
  const couldBeSeats = hand.fromKeys && digits !== "" && [...digits].every(pointer.isSeat);
  const lone = digits.length === 1;
  hand.fromKeys = false;
  if (!couldBeSeats) return true;
  if (["pay", "take-part"].includes(control) && (hand.tapped || !lone)) return digits !== String(pointer.seat());
  if (!lone && (hand.tapped || ["call", "tap"].includes(control))) return true;
  hand.figure = "";
  pointer.pointAtSeat(digits.at(-1));
  expect(null);
  return true;
}
