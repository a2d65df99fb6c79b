// The hand that is being set at the table. What is picked and moved is part of what the dealer has in hand.

import { hand } from "./hand.js";
import { glance, has } from "./known.js";
import { untouched } from "./picking.js";

const CARDS = Number(document.getElementById("table")?.dataset.firstCards);
// A table that deals no piles is spared the guesses.
export const DEALS_PILES = document.getElementById("to-set") !== null;

export const hasAHandToSet = () => DEALS_PILES && has("to-set", "cards");
export const hasPilesToDeliver = () => DEALS_PILES && has("piles", "dealt");

/** @returns {import("./picking.js").Picking} */
export function picking() {
  const kept = /** @type {ReturnType<typeof picking> | null} */ (hand.picking);
  return kept && hand.pickingFrom === glance("to-set", "cards") ? kept : untouched(CARDS);
}

/** @param {import("./picking.js").Picking | null} next */
export function keepPicking(next) {
  Object.assign(hand, { picking: next, pickingFrom: glance("to-set", "cards") });
}

/** The server fills in the blanks, so the keys can be typed before the cards have arrived. */
export function asAnAction() {
  const cards = picking().picked.map((card) => `{to-set card-${card}}`);
  return { place: "{to-set seat}-main-0", entry: cards.join(" ") };
}
