// A small screen shows one seat large, and the whole table as a strip drawn from the seats.

import { colorsIn, picture, stack } from "./chips.js";

const INDEX_WIDTH = 38; // how much of a card shows its rank and suit
const INDEX_HEIGHT = 74;
const small = matchMedia("(max-width: 999.98px), (max-height: 619.98px)");
const drawnFrom = new WeakMap();
let inHand = 0;

const seats = () => [...document.querySelectorAll(".seat")];
const artOf = (use) => use.getAttribute("href").slice(1);

export const isSmall = () => small.matches;
export const inStrip = (seat) => document.querySelector(`#strip [data-to-seat="${seat}"]`);

function part(name, ...children) {
  const span = Object.assign(document.createElement("span"), { className: name });
  span.append(...children);
  return span;
}

function player(seat) {
  const gesture = seat.querySelector(".gesture");
  const use = gesture?.querySelector("use");
  const sign = gesture && !use ? part("speaks", "…") : picture(64, 64, 0.04, [[use ? artOf(use) : "gesture-rest", 0, 0]]);
  return part(gesture ? "who signals" : "who", Object.assign(document.createElement("b"), { textContent: seat.dataset.seat }), sign);
}

function bets(seat) {
  const placed = [...seat.querySelectorAll("[data-chips]")].filter((place) => place.dataset.chips);
  const pile = (place) => part(place.matches(".hand, .area") ? "main" : "side", stack(colorsIn(place.dataset.chips).slice(-2)));
  return part("bets", ...placed.map(pile));
}

/** Seven cards would not fit, so a seat with boxes shows only its button, and whether its hands are face down. */
function boxed(seat) {
  const back = seat.querySelector(".face-down") ? [picture(100, 140, 0.011, [["card-back", 0]])] : [];
  return part("boxed", ...back, ...[...seat.querySelectorAll(".lammer")].map((button) => button.cloneNode(true)));
}

function corners(seat) {
  if (seat.querySelector(".boxes")) return boxed(seat);
  const held = seat.querySelector(`#at-${seat.dataset.seat}-main-${seat.dataset.hand}`);
  const cards = [...(held?.querySelectorAll(":is(.under-the-bet, .held) use") ?? [])].map((use, at) => [artOf(use), 0, at * INDEX_WIDTH]);
  return part("corners", ...(cards.length ? [picture(cards.length * INDEX_WIDTH + 3, INDEX_HEIGHT, 0.03, cards)] : []));
}

/** In place of cards, a seat with a choice of main bets shows which it made. */
function side(seat) {
  const areas = [...seat.querySelectorAll("button.area")];
  const name = (area) => area.querySelector(".printed").textContent;
  const tag = (area) => part(`${area.className.match(/on-\S+/)[0]}${area.querySelector(".chips") ? "" : " settled"}`, areas.length > 1 ? name(area)[0] : name(area));
  return areas.length ? Object.assign(part("sides", ...areas.map(tag)), { translate: false }) : corners(seat);
}

function redraw(button, seat) {
  const isTaken = seat.dataset.places !== "";
  const said = [...seat.querySelectorAll(".gesture, :is(.hand, .area, .boxes)[aria-label]")].map((each) => each.ariaLabel ?? each.textContent);
  button.disabled = !isTaken;
  button.ariaLabel = `Show seat ${seat.dataset.seat}. ${said.join(". ") || "Empty"}`;
  button.replaceChildren(...(isTaken ? [player(seat), bets(seat), side(seat)] : [seat.dataset.seat]));
  drawnFrom.set(button, seat);
}

/** Brings a seat forward. With none, the one in hand stays while it has a player. */
export function showSeat(number) {
  const taken = seats().filter((seat) => seat.dataset.places).map((seat) => Number(seat.dataset.seat));
  const before = inHand;
  // A question may begin part of the way through a round, after the first seats are finished.
  const firstWith = (selector) => Number(document.querySelector(`.seat:has(${selector})`)?.dataset.seat);
  inHand = [Number(number), inHand].find((each) => taken.includes(each)) ?? [firstWith(".gesture"), firstWith(".held .cards"), taken[0]].find((each) => taken.includes(each)) ?? 1;
  // The last seat's pay must not be taken for this one's.
  if (small.matches && inHand !== before) for (const old of document.querySelectorAll(".payout, .paid-bet")) old.remove();
  for (const seat of seats()) {
    const [button, shown] = [inStrip(seat.dataset.seat), Number(seat.dataset.seat) === inHand];
    seat.classList.toggle("in-hand", shown);
    if (!small.matches) continue;
    if (drawnFrom.get(button) !== seat) redraw(button, seat);
    button.ariaPressed = shown;
    button.classList.toggle("leads", !shown && seat.querySelector(".next") !== null);
  }
}

export const startFromTheLeft = () => (inHand = 0);

/** For a page where the felt is only looked at. */
export function browseByStrip() {
  document.addEventListener("click", ({ target }) => target.closest("[data-to-seat]") && showSeat(target.closest("[data-to-seat]").dataset.toSeat));
}

small.addEventListener("change", () => showSeat());
