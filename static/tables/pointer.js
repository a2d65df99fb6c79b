// Where the dealer is pointing. A place is "seat-spot-hand", as the server writes it.

import { colorsIn, spread } from "./chips.js";

const DEALER = "0-main-0";
let pointed = null;

export const elementAt = (place) => document.getElementById(`at-${place}`);
export const place = () => pointed;
export const chipsPointedAt = () => colorsIn(elementAt(pointed)?.dataset.chips);

export const atTheDealer = () => pointed?.startsWith("0-") ?? false;
export const canBePaid = () => chipsPointedAt().length > 0 || /-(bonus|stax)-/.test(pointed);
export const tossingHand = () => document.querySelector(".seat:has(.gesture.toss) .hand")?.dataset.place;

const seatOf = (at) => Number(at?.split("-")[0] ?? 0);
const seatElement = (seat) => document.querySelector(`[data-seat="${seat}"]`);
const keyOf = (spot) => document.querySelector(`[data-spot="${spot}"]`);
export const isSeat = (digit) => seatElement(digit) !== null;
/** From the dealer's left, those with a player. */
export const seatsTaken = () => [...document.querySelectorAll(".seat:has(.player)")].map((seat) => Number(seat.dataset.seat));

export function pointAt(at) {
  pointed = at;
  show();
}

export function pointAtSeat(seat) {
  pointAt(`${seat}-main-${seatElement(seat).dataset.hand}`);
}

export function pointAtSpot(spot) {
  if (seatOf(pointed)) pointAt(`${seatOf(pointed)}-${spot}-0`);
}

/** Round the table, the dealer included, keeping to the same spot. */
export function moveAcross(step) {
  const seats = [0, ...seatsTaken()];
  const seat = seats.at((Math.max(seats.indexOf(seatOf(pointed)), 0) + step) % seats.length);
  const here = pointed?.split("-")[1];
  const spot = keyOf(here)?.dataset.tokeOn || here;
  if (spot !== "main" && elementAt(`${seat}-${spot}-0`)) pointAt(`${seat}-${spot}-0`);
  else pointAtSeat(seat);
}

export function moveWithin(step) {
  const within = seatElement(seatOf(pointed)).querySelectorAll("[data-place]");
  const places = [...within].filter((element) => !element.matches('.toke[data-chips=""]')).map((element) => element.dataset.place);
  if (places.length) pointAt(places.at((places.indexOf(pointed ?? DEALER) + step) % places.length));
}

/** Spots that the felt has settled at one time, such as a side bet and its toke. */
const groupOf = (at) => keyOf(at.split("-")[1])?.dataset.group ?? "";

/**
 * On to the next chips of the same group: at this seat, and then toward the dealer's left. Only
 * the chips decide it, so it says nothing of who has won or of what is due.
 */
export function moveToNextBet() {
  if (!seatOf(pointed) || chipsPointedAt().length) return;
  for (let seat = seatOf(pointed); seat > 0; seat--) {
    const [hands, spots] = [".hand", ".spot"].map((kind) => [...seatElement(seat).querySelectorAll(`${kind}[data-chips]`)]);
    const next = [...hands.reverse(), ...spots].find(({ dataset }) => dataset.chips && groupOf(dataset.place) === groupOf(pointed));
    if (next) return pointAt(next.dataset.place);
  }
}

export function show() {
  const element = elementAt(pointed);
  document.querySelector(".pointed")?.classList.remove("pointed");
  element?.classList.add("pointed");
  const nothing = pointed ? `Seat ${seatOf(pointed)}: nothing there` : "Point at a seat or a bet";
  const name = element?.dataset.name ?? (pointed?.startsWith("0") ? "Dealer’s hand" : nothing);
  document.getElementById("pointed-name").textContent = name;
  document.getElementById("close-up").replaceChildren(...spread(chipsPointedAt()).map((s) => s.svg));
  const spot = pointed?.split("-")[1];
  document.querySelector("felt-pays")?.turnTo?.(keyOf(spot)?.dataset.tokeOn || spot);
  const signals = [...document.querySelectorAll(".gesture")];
  const signalled = signals.map((signal) => `${signal.closest(".seat").ariaLabel} ${signal.textContent}.`).join(" ");
  document.getElementById("spoken").textContent = `${element?.ariaLabel ?? name}. ${signalled}`;
}
