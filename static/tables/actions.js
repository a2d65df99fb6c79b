// What each control does. Every one of these runs from the queue.

import * as bare from "./bare.js";
import * as entry from "./entry.js";
import { cardsAt, placesLeft } from "./lap.js";
import * as pointer from "./pointer.js";
import { nothingTypedAhead } from "./queue.js";
import { send, turn } from "./socket.js";
import * as terminal from "./terminal.js";

const NEEDS_A_FIGURE = ["pay", "call", "check"];
const NEEDS_A_PLACE = ["deal", "call", "take", "push", "pay", "tuck", "refuse", "parlay", "toss"];
const BACK_TO_THE_CARDS = ["deal", "close", "peek", "insurance", "turn"];
const NOTICE_MS = 5000;
let noticeTimer;
let calledAlready = false; // a total has just gone in by itself

export function notify(words) {
  const notice = document.getElementById("notice");
  notice.textContent = words;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => (notice.textContent = ""), NOTICE_MS);
}

export const isHolding = () => document.body.classList.contains("holding");
export const holdCard = (held) => document.body.classList.toggle("holding", held);

function askFor(verb) {
  const place = pointer.place();
  if (verb !== "call" && verb !== "check" && !pointer.canBePaid()) return notify("There is no bet where you are pointing.");
  return entry.ask(verb, verb === "check" ? "" : place.split("-")[0]);
}

export async function act(verb, details = {}) {
  if (NEEDS_A_PLACE.includes(verb) && !pointer.place()) return notify("Point at a seat or a bet first.");
  if (NEEDS_A_FIGURE.includes(verb) && entry.isEmpty()) return askFor(verb);
  if (BACK_TO_THE_CARDS.includes(verb)) terminal.setOpen(false);
  const usesEntry = NEEDS_A_FIGURE.includes(verb) || verb === "take";
  const made = entry.contents();
  // Whatever was made ready for a bet that is pushed must not go into the next pay.
  if (usesEntry || verb === "push") entry.clear();
  else entry.ask(null);
  const inFirstDeal = "firstDeal" in turn() && "deal" === verb;
  const answer = await send({ verb, place: pointer.place() ?? undefined, ...(usesEntry && made), ...details });
  if (answer === "done") expectAfter(verb, inFirstDeal);
  // Give back a figure that was not used, unless later keys would run into it.
  if (answer !== "done" && usesEntry && nothingTypedAhead()) {
    entry.restore(made);
    // Only a figure that is itself at fault keeps the keys.
    if (made.entry && "figureAtFault" in turn()) askFor(verb);
  }
  return answer;
}

function expectAfter(verb, inFirstDeal) {
  const drillPoints = document.querySelector(".question") && turn().point;
  if (!pointer.place() || inFirstDeal) bare.expect(null);
  else if (drillPoints) bare.expectAtPointer();
  else if (["call", "agree"].includes(verb)) bare.expect(pointer.canBePaid() ? "amount" : null);
  else if (["deal", "turn", "toss"].includes(verb)) bare.expectAfterCard();
  else bare.expect(null);
}

/** To a player who is tossing, in plain sight, or else to the next chips. */
function moveOn() {
  const tossing = bare.isCalled(false) && pointer.tossingHand();
  if (tossing) pointer.pointAt(tossing);
  else pointer.moveToNextBet();
  if (!pointer.atTheDealer()) bare.expectAtPointer();
}

export async function actAndMoveOn(verb) {
  const [answer, inDrill] = [await act(verb), document.querySelector(".question") && turn().point];
  if (answer === "done" && !inDrill) moveOn();
}

export async function callIfWhole() {
  if (!bare.isWholeTotal()) return;
  await actAndMoveOn("call");
  calledAlready = true;
}

async function dealLap() {
  const places = placesLeft();
  if (!places.length) return notify("The first deal is out. Point at a hand to give it a card.");
  for (const place of places) {
    const before = cardsAt(place);
    pointer.pointAt(place);
    if ((await act("deal")) !== "done" || !pointer.elementAt(place) || cardsAt(place) === before) return;
  }
  bare.expect(null);
  if (pointer.tossingHand()) moveOn();
}

/** A tap on the felt points, or deals there if a card is in hand. */
export async function tap(place) {
  calledAlready = false;
  bare.settleDigits("tap");
  pointer.pointAt(place);
  bare.expectAtPointer(true);
  if (!isHolding()) return;
  if (place.includes("-main-")) await act("deal");
  holdCard(place.includes("-main-") && "firstDeal" in turn());
}

async function pressTerminalKey({ do: verb, choice }) {
  const details = verb === "seat" ? { place: `${choice}-main-0` } : { entry: choice };
  const answer = await act(verb, details);
  if (answer === "done" && verb === "start_round") terminal.setOpen(terminal.isAskedFor());
}

const LOCAL = {
  terminal: () => terminal.setOpen(true),
  "scroll-hands": terminal.scrollHands,
  "close-terminal": () => terminal.setOpen(false),
  keys: () => document.getElementById("keys").showModal(),
  pause: () => send({ verb: "paused" in turn() ? "resume" : "pause" }),
  "deal-lap": dealLap,
  "stax-start": () => pressTerminalKey({ do: "start_round" }),
  "stax-end": () => pressTerminalKey({ do: "end_round" }),
  "size-in-and-pay": () => {
    if (entry.isEmpty()) entry.addChips(pointer.chipsPointedAt());
    return act("pay");
  },
  "take-next": () => actAndMoveOn("take"),
  "push-next": () => actAndMoveOn("push"),
  type: ({ text }) => (entry.type(text), callIfWhole()),
  erase: entry.erase,
  clear: entry.clear,
  chip: ({ color }) => entry.addChips([color]),
  "return-chip": ({ color }) => entry.returnChip(color),
  "take-part": () => (entry.isEmpty() ? askFor("take") : act("take")),
  change: () => entry.makeChange() || notify("Cut a chip from the rack first."),
  "size-in": () => {
    const chips = pointer.chipsPointedAt();
    if (chips.length) entry.addChips(chips);
    else notify("Point at a bet to size into.");
  },
};

/** `control` is the dataset of an element with data-do. */
export function work(control) {
  // Call, pressed from habit after the two digits that made the call.
  const spare = calledAlready && control.do === "call" && !control.byKey && entry.isEmpty();
  calledAlready = false;
  if (spare) return;
  if (control.do !== "type" && !bare.settleDigits(control.do)) {
    askFor(control.do === "pay" ? "pay" : "take");
    return entry.input.select();
  }
  if ("terminalKey" in control) return pressTerminalKey(control);
  return LOCAL[control.do] ? LOCAL[control.do](control) : act(control.do);
}
