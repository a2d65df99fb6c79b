// Figures typed with no P or C before them. Digits also point at seats, so this keeps which they
// are. It goes by what the dealer last did and what lies on the felt, never by what is due.

import * as entry from "./entry.js";
import * as pointer from "./pointer.js";

const table = document.getElementById("table").dataset;
let expected = null; // "total", "amount", or null where a digit is a seat
let tapped = false; // the pointer was put there by hand, so digits are meant for that place
let fromKeys = false;

export const expects = () => expected;

export function expect(kind, byTap = false) {
  [expected, tapped, fromKeys] = [kind, byTap, false];
  entry.invite(kind, pointer.place());
}

export const isCalled = (dealers) => table.totalsCalled === "all" || (dealers && table.totalsCalled === "dealer");

/** A hand that has just been given a card is called, where the house has it called. */
export function expectAfterCard() {
  if (isCalled(pointer.atTheDealer())) expect("total");
  else expect(pointer.canBePaid() ? "amount" : null);
}

export function expectAtPointer(byTap = false) {
  const dealers = pointer.atTheDealer();
  // A drill that asks for a figure takes any digits as its answer.
  if (!pointer.place() || "wantsACall" in document.getElementById("coach").dataset) expect(null);
  else if (isCalled(dealers) && (dealers || pointer.place() === pointer.tossingHand())) expect("total", byTap);
  else expect(pointer.canBePaid() ? "amount" : null, byTap);
}

export function typeKey(key) {
  fromKeys ||= entry.isEmpty();
  entry.type(key);
}

/** Two digits are a whole total, and need no Enter. */
export const isWholeTotal = () => expected === "total" && !entry.isTyping() && /^[1-3]\d$/.test(entry.input.value);

/**
 * Digits may yet turn out to be seats: the control that follows them tells. Gives false where
 * they could be either, and the dealer is to be asked for the figure.
 */
export function settleDigits(control) {
  const digits = entry.input.value;
  const couldBeSeats = fromKeys && /^\d+$/.test(digits) && [...digits].every(pointer.isSeat);
  const lone = digits.length === 1;
  fromKeys = false;
  if (!couldBeSeats) return true;
  if (["pay", "take-part"].includes(control) && (tapped || !lone)) return digits !== pointer.place().split("-")[0];
  if (!lone && (tapped || ["call", "tap"].includes(control))) return true;
  entry.input.value = "";
  pointer.pointAtSeat(digits.at(-1));
  expect(null);
  return true;
}
