// What is seen and heard of each action: at once that it was pressed, and then what it moved.

import { picture } from "./chips.js";
import { asItLies, center, fly, isShown, stillness } from "./flights.js";
import { celebrate } from "./jackpot.js";
import * as payouts from "./payouts.js";
import { elementAt, SEATS, seatOf } from "./pointer.js";
import { showsAQuestion } from "./question.js";
import { play } from "./sound.js";
import { inStrip, isSmall } from "./strip.js";

const SOUNDS = { deal: "card", burn: "card", piles: "sweep", deliver: "sweep", set: "card", open: "card", sweep: "sweep", pay: "chips", take: "chips", push: "chip", pass: "chips" };
const KEEP_THE_CARDS = ["deal", "burn", "piles", "deliver", "set", "open"];
const LIT = "inset 0 0 0 5rem #ffffff45"; // a filter would make the browser paint the whole console again
const HURRIED = 4; // with so many replies to come, flying every card would only hold them up
const byId = (id) => document.getElementById(id);
const cardBack = () => picture(100, 140, 0.05, [["card-back", 0]]);
let lifted = {}; // the motions of the reply being swapped in, and where its pieces lay
let dealtEarly = [];

export function flash(button) {
  button?.animate({ boxShadow: [LIT, LIT] }, 160);
}

/** A seat that is out of sight on a small screen is stood for by its place on the strip. */
const inSight = (element, at) => [element, inStrip(seatOf(at)), byId(`seat-${seatOf(at)}`), byId("dealer")].find(isShown);

function dealCard(at, wait = 0) {
  const [shoe, to] = [center(byId("shoe")), center(inSight(elementAt(at)?.querySelector(".held") ?? elementAt(at), at))];
  fly(cardBack(), [{ ...shoe, ms: 0 }, { ...shoe, ms: wait }, { ...to, ms: wait + 170 }, { ...to, ms: wait + 220, opacity: 0 }]);
}

/** One pile to each seat and to the dealer, counterclockwise from the first. */
function deliver(first) {
  const from = center(byId("dealer"));
  for (let pile = 0; pile <= SEATS.length; pile++) {
    const seat = (seatOf(first) - pile + SEATS.length + 1) % (SEATS.length + 1);
    const [to, wait] = [center(inSight(byId(`seat-${seat}`)?.querySelector(".boxes"), `${seat}-main-0`)), pile * 70];
    fly(cardBack(), [{ ...from, ms: 0 }, { ...from, ms: wait }, { ...to, ms: wait + 220 }, { ...to, ms: wait + 280, opacity: 0 }]);
  }
}

/** Before the server has answered, so it shows only what was asked for. */
export function acknowledge(verb, at, choice) {
  flash([...document.querySelectorAll(`button[data-do="${verb}"]`)].find((each) => isShown(each) && (verb !== "result" || each.dataset.choice === choice)));
  if (verb !== "deal" || !at || stillness.matches || showsAQuestion()) return;
  dealCard(at, Math.min(dealtEarly.length, 9) * 30);
  dealtEarly.push(at);
}

const remPx = () => parseFloat(getComputedStyle(document.documentElement).fontSize);

function onTheStrip(at) {
  const seat = inStrip(seatOf(at));
  const middle = center(seat);
  return { piles: [], spot: { ...middle, bottom: middle.y + remPx(), half: 0 }, owner: { ...middle, y: seat.getBoundingClientRect().top }, size: remPx() * 0.45 };
}

function lift({ kind, at }) {
  if (!["pay", "take", "push"].includes(kind)) return {};
  const place = elementAt(at);
  if (isSmall() && !isShown(place)) return onTheStrip(at);
  const spot = inSight(place?.querySelector(".piles") ?? place, at);
  const box = spot.getBoundingClientRect();
  const player = place?.matches(".toke") && isShown(byId("toke-box")) ? byId("toke-box") : elementAt(`${seatOf(at)}-bonus-0`);
  const piles = [...(place?.querySelectorAll(".chips") ?? [])].filter(isShown);
  return {
    piles: piles.map(asItLies),
    spot: { ...center(spot), bottom: box.bottom, half: piles.length ? 0 : Math.min(box.width / 2, 24) },
    owner: center(inSight(player, at)),
    size: piles.length ? Math.min(piles[0].getScreenCTM().a * 10, parseFloat(getComputedStyle(spot).fontSize)) : remPx(),
  };
}

const cardsOnTheFelt = () => [...document.querySelectorAll(".seat .cards, #dealer .cards")];

/** Before a reply is swapped in: note what it may take off the felt. */
export function liftPieces(html, repliesOwed) {
  const template = document.createElement("template");
  template.innerHTML = html;
  const motions = [...(template.content.getElementById("turn")?.children ?? [])].map(({ dataset }) => ({ ...dataset }));
  if (showsAQuestion()) return void (lifted = { motions, soundOnly: true });
  const clears = !stillness.matches && repliesOwed < HURRIED && motions.some(({ kind }) => !KEEP_THE_CARDS.includes(kind));
  const cards = clears ? cardsOnTheFelt().filter(isShown).map((svg) => [svg.closest("[data-place], .dealer").id, asItLies(svg)]) : [];
  lifted = { motions: motions.map((motion) => ({ ...motion, ...lift(motion) })), cards };
}

/** Cards that were there and are not now have been picked up. */
function discard(cards, all) {
  const tray = center(byId("discards"));
  const gone = cards.filter(([at]) => all || (at && !byId(at)?.querySelector(".cards")));
  for (const [order, [, { picture: card, x, y }]] of gone.entries()) {
    const wait = all ? order * 18 : 260;
    fly(card, [{ x, y, ms: 0 }, { x, y, ms: wait }, { ...tray, ms: wait + 340, scale: 0.55 }, { ...tray, ms: wait + 400, scale: 0.5, opacity: 0 }], "discarded");
  }
}

function move(motion, newRound) {
  const { kind, at, piles } = motion;
  if (kind === "jackpot") return celebrate(motion);
  if (piles) {
    // A bet that stays up, as when one stack of two is paid, is still on the felt.
    const stays = !newRound && elementAt(at)?.querySelector(".chips");
    const spot = stays && piles.length ? { ...motion.spot, half: Math.max(...piles.map((pile) => pile.x + pile.width / 2)) - motion.spot.x } : motion.spot;
    return payouts[kind]({ ...motion, spot, bet: stays ? [] : piles, brief: newRound });
  }
  if (stillness.matches) return;
  if (kind === "deliver") deliver(at);
  if (kind === "burn") fly(cardBack(), [{ ...center(byId("shoe")), ms: 0 }, { ...center(byId("turned-up") ?? byId("discards")), ms: 340 }]);
  if (kind === "deal" && dealtEarly.shift() !== at) dealCard(at);
}

export function playMotions({ newRound, idle }) {
  const { motions = [], cards = [], soundOnly } = lifted;
  lifted = {};
  for (const { kind } of motions) if (SOUNDS[kind]) play(SOUNDS[kind]);
  // The question screen has no rack, shoe or seats for anything to fly between.
  if (soundOnly || showsAQuestion()) return void (dealtEarly = []);
  if (newRound) for (const old of document.querySelectorAll(".payout, .paid-bet")) old.remove();
  // A small screen's next question lies just where the last one did, and must not be covered.
  const aside = (motion) => (newRound && isSmall() && motion.piles ? onTheStrip(motion.at) : {});
  for (const motion of motions) move({ ...motion, ...aside(motion) }, newRound);
  if (cards.length) discard(cards, motions.some(({ kind }) => kind === "sweep"));
  if (idle) dealtEarly = [];
}
