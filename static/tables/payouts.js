// Chips being settled. A pay is cut out beside its bet, and both stay to be seen before they go.

import { colorsIn, spread, stack } from "./chips.js";
import { center, fly, stillness } from "./flights.js";

const CUT_MS = 260;
const STAY_MS = 1500;
const BRIEF_STAY_MS = 550;
const LEAVE_MS = 300;
const MARGIN_PX = 4;

/** `bet` is the copies of its piles, which the felt no longer has. */
export function pay({ colors, bet, spot, owner, size, brief }) {
  const cut = Object.assign(document.createElement("span"), { className: "cut-out" });
  cut.append(...spread(colorsIn(colors)).map(({ svg }) => svg));
  cut.style.fontSize = `${size}px`;
  const [width, height] = [Math.min(cut.children.length, 4) * 4.1 * size, Math.ceil(cut.children.length / 4) * 4.4 * size];
  const [left, right] = [Math.min(...bet.map((pile) => pile.x - pile.width / 2), spot.x - spot.half), Math.max(...bet.map((pile) => pile.x + pile.width / 2), spot.x + spot.half)];
  const fitsRight = right + width + MARGIN_PX < document.querySelector(".felt").getBoundingClientRect().right;
  const beside = { x: fitsRight ? right + width / 2 + 2 : Math.max(left - width / 2 - 2, width / 2), y: spot.bottom - height / 2 };
  const until = CUT_MS + (brief ? BRIEF_STAY_MS : STAY_MS);
  const leaving = (from) => ({ ...(stillness.matches ? from : owner), ms: until + (stillness.matches ? 1 : LEAVE_MS), opacity: 0 });
  const from = stillness.matches ? beside : center(document.getElementById("rack"));
  for (const { picture, x, y } of bet) fly(picture, [{ x, y, ms: 0 }, { x, y, ms: until }, leaving({ x, y })], "paid-bet");
  fly(cut, [{ ...from, ms: 0 }, { ...beside, ms: CUT_MS }, { ...beside, ms: until }, leaving(beside)], "payout");
}

export function take({ colors, bet, spot }) {
  if (stillness.matches) return;
  const rack = center(document.getElementById("rack"));
  const piles = bet.length ? bet : [{ picture: stack(colorsIn(colors).slice(0, 7)), ...spot }];
  for (const { picture, x, y } of piles) fly(picture, [{ x, y, ms: 0 }, { ...rack, ms: 380 }, { ...rack, ms: 460, opacity: 0 }], "taken");
}

/** A tie goes back to the player, after a pat on the felt. */
export function push({ bet, owner }) {
  if (stillness.matches) return;
  for (const { picture, x, y } of bet) {
    fly(picture, [{ x, y, ms: 0 }, { x, y, ms: 110, scale: 1.15 }, { x, y, ms: 220 }, { x, y, ms: 500 }, { ...owner, ms: 500 + LEAVE_MS, opacity: 0 }], "pushed");
  }
}
