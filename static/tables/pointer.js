// Where the dealer is pointing. A place is "seat-spot-hand", as the server writes it.

import { colorsIn } from "./chips.js";
import { hand } from "./hand.js";
import { fact, glance, guess, has, isGuessing } from "./known.js";

export const DEALER = "0-main-0";
// The hands that every seat shares, from the left. Most tables have none.
export const TABLE_HANDS = [...document.querySelectorAll(".table-hand")].map((each) => each.dataset.place);
export const IS_PITCHED = "pitched" in document.getElementById("table").dataset;
export const SEATS = [...document.querySelectorAll(".seat")].map((seat) => Number(seat.dataset.seat));
// The spot of the table's jackpot, if it has one.
export const SENSOR = document.getElementById("terminal-panel")?.dataset.sensor ?? "";

export const elementAt = (place) => document.getElementById(`at-${place}`);
export const seatOf = (at) => Number(at?.split("-")[0] ?? 0);
export const keyOf = (spot) => document.querySelector(`[data-spot="${spot}"]`);
export const isSeat = (digit) => /^\d$/.test(digit) && Number(digit) <= SEATS.length;
const seatId = (seat) => (Number(seat) ? `seat-${seat}` : "dealer");
const placesAt = (seat) => fact(seatId(seat), "places").match(/\S+/g) ?? [];

export const hasAPlayer = (seat) => has(seatId(seat), "places");
/** From the dealer's left. */
export const seatsTaken = () => SEATS.filter(hasAPlayer);
export const tossingHand = () => fact("turn", "tossing");

// These ask as little as they can of the place, so that fewer guesses can be wrong.
export const asSent = () => hand.sentAs ?? hand.place;
const isLed = () => hand.sentAs?.startsWith("{");
const here = (read, name) => read(`at-${hand.place}`, name, `at-${asSent()}`);
export const isPointing = () => (isLed() ? guess("turn", "here", hand.place !== null) : hand.place !== null);
export const chipsPointedAt = () => colorsIn(here(fact, "chips"));
export const cardsPointedAt = () => Number(here(fact, "cards"));
export const atTheDealer = () => (isLed() ? here(has, "dealers") : hand.place?.startsWith("0-") === true);
/** At a hand of a pitch game that has a card face down, and so no total to call. */
export const atAHiddenHand = () => IS_PITCHED && !atTheDealer() && here(has, "face-down");
export const isPaid = () => here(has, "paid");
/** At one of the table's hands, with its cards in sight. */
export const atATotal = () => TABLE_HANDS.length > 0 && atTheDealer() && cardsPointedAt() > 0 && !here(has, "face-down");
export const canBePaid = () => here(has, "chips") || isPaid() || (!atTheDealer() && ["bonus", SENSOR].includes(place()?.split("-")[1]));
export const seat = () => seatOf(isLed() ? place() : hand.place);

export const atHandsFaceDown = () => seat() > 0 && has(seatId(seat()), "face-down");

export function place() {
  const blank = hand.sentAs?.match(/\{(\S+) (\S+)\}/);
  if (blank) guess(blank[1], blank[2], hand.place?.slice(blank.index) ?? "");
  return hand.place;
}

export function pointAt(at, sentAs = null) {
  [hand.place, hand.sentAs] = [at || null, sentAs];
}

export function pointAtSeat(seat) {
  const inPlay = glance(seatId(seat), "hand") || "0";
  pointAt(`${seat}-main-${inPlay}`, isGuessing() ? `${seat}-main-{${seatId(seat)} hand}` : null);
}

export function pointAtSpot(spot) {
  if (seat()) pointAt(`${seat()}-${spot}-0`);
}

/** Round the table, the dealer included, keeping to the same spot. */
export function moveAcross(step) {
  const beside = TABLE_HANDS.includes(hand.place) && TABLE_HANDS[TABLE_HANDS.indexOf(place()) + step];
  if (beside) return pointAt(beside);
  const seats = [0, ...seatsTaken()];
  const to = seats.at((Math.max(seats.indexOf(seat()), 0) + step) % seats.length);
  const from = hand.place?.split("-")[1];
  const spot = keyOf(from)?.dataset.tokeOn || from;
  if (spot !== "main" && placesAt(to).includes(`${to}-${spot}-0`)) pointAt(`${to}-${spot}-0`);
  else pointAtSeat(to);
}

export function moveWithin(step) {
  const isShown = (at) => !keyOf(at.split("-")[1])?.dataset.tokeOn || has(`at-${at}`, "chips");
  const places = placesAt(seat()).filter(isShown);
  if (places.length) pointAt(places.at((places.indexOf(place() ?? DEALER) + step) % places.length));
}

/** Spots that the felt has settled at one time, such as a side bet and its toke. */
const groupOf = (at) => keyOf(at.split("-")[1])?.dataset.group ?? "";

/**
 * On to the next chips of the same group: at this seat, and then toward the dealer's left. Only
 * the chips decide it, so it says nothing of who has won or of what is due.
 */
export function moveToNextBet() {
  if (here(has, "chips") || atTheDealer()) return;
  for (let at = seat(); at > 0; at--) {
    const places = placesAt(at).filter((each) => groupOf(each) === groupOf(hand.place));
    const hands = places.filter((each) => each.includes("-main-")).reverse();
    const next = [...hands, ...places].find((each) => has(`at-${each}`, "chips"));
    if (next) return pointAt(next);
  }
}
