// One lap of the first deal: a card for each seat from the left, and then one for the dealer.

import { elementAt, seatsTaken } from "./pointer.js";

const table = document.getElementById("table").dataset;
const DEALER = "0-main-0";

export const cardsAt = (place) =>
  place === DEALER ? document.querySelectorAll(".dealer-cards .card").length : elementAt(place).querySelectorAll(".held use").length;

/** The places that this lap has yet to reach. None, once the first deal is out. */
export function placesLeft() {
  const lap = cardsAt(DEALER);
  if (lap >= Number(table.firstCards)) return [];
  const hands = seatsTaken().map((seat) => `${seat}-main-0`);
  const seats = hands.filter((place) => cardsAt(place) <= lap);
  const betsFirst = table.beforeHoleCard.split(" ").some((spot) => document.querySelector(`.on-${spot}[data-chips]:not([data-chips=""])`));
  return lap && seats.length && betsFirst ? seats : [...seats, DEALER];
}
