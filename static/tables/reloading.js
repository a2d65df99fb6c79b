// Carries what the dealer has in hand across a reload, so that every key keeps its meaning.

import { didNotCount, RELOADED, RETRY } from "./dropped.js";
import { hand, notify } from "./hand.js";
import { filledIn } from "./known.js";
import { isHoldingKeys, moments, PAGE } from "./queue.js";

/** @typedef {{ turn: number, hand: Record<string, unknown>, deed?: import("./retries.js").Deed }} Moment */

// A tab has a store of its own, which a reload keeps.
const KEY = `dealer-trainer-hand-${location.pathname}`;

export function keepTheHand() {
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ page: PAGE, moments: moments(), heldKeys: isHoldingKeys() }));
  } catch {
    // Private browsing may refuse. The page then goes by the table's last action.
  }
}

/** @returns {{ page: string, moments: Moment[], heldKeys: boolean } | null} */
function whatWasKept() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? "null");
  } catch {
    return null;
  }
}

/**
 * Picks up the hand that this tab had at the table's present turn, and tells of any action that
 * never reached the table. `arrive` is for a tab that had none.
 * @param {{ turn: number, paused?: string, pages: Record<string, string> }} state
 * @param {() => void} arrive
 */
export function pickUpTheHand(state, arrive) {
  const kept = whatWasKept();
  if (!kept) return arrive();
  const takenTo = Number(state.pages[kept.page] ?? 0);
  const wanted = state.paused ? "pause" : "resume";
  const left = kept.moments.filter(({ turn, deed }) => turn >= takenTo && deed?.verb !== wanted);
  if (left[0]?.turn === state.turn) {
    const { place, sentAs } = left[0].hand;
    const pointer = typeof sentAs === "string" ? filledIn(sentAs) || null : place;
    Object.assign(hand, left[0].hand, { place: pointer, sentAs: null });
  } else arrive();
  const lost = left.flatMap(({ deed }) => deed ?? []);
  if (lost.length) notify(didNotCount(RELOADED, lost), { stays: true });
  else notify(kept.heldKeys ? RETRY : "", { stays: kept.heldKeys });
}
