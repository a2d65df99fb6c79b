// What each control does. Every one of these runs from the queue.

import * as entry from "./entry.js";
import * as pointer from "./pointer.js";
import { nothingTypedAhead } from "./queue.js";
import { send, turn } from "./socket.js";
import * as terminal from "./terminal.js";

const NEEDS_A_FIGURE = ["pay", "call", "check"];
const NEEDS_A_PLACE = ["deal", "call", "take", "push", "pay", "tuck", "refuse", "parlay", "toss"];
const BACK_TO_THE_CARDS = ["deal", "close", "peek", "insurance", "turn"];
const NOTICE_MS = 5000;
let noticeTimer;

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
  const payable = pointer.chipsPointedAt().length || /-(bonus|stax)-/.test(place);
  if (verb !== "call" && verb !== "check" && !payable) return notify("There is no bet where you are pointing.");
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
  const answer = await send({ verb, place: pointer.place() ?? undefined, ...(usesEntry && made), ...details });
  // Give back a figure that was not used, unless later keys would run into it.
  if (answer !== "done" && usesEntry && nothingTypedAhead()) {
    entry.restore(made);
    // Only a figure that is itself at fault keeps the keys.
    if (made.entry && turn().notice.includes(`"${made.entry.trim()}"`)) entry.ask(verb);
  }
  return answer;
}

/** A tap on the felt points, or deals there if a card is in hand. */
export async function tap(place) {
  pointer.pointAt(place);
  if (!isHolding()) return;
  if (place.includes("-main-")) await act("deal");
  holdCard(place.includes("-main-") && "firstDeal" in turn());
}

async function pressTerminalKey({ do: verb, choice }) {
  const details = verb === "seat" ? { place: `${choice}-main-0` } : { entry: choice };
  const answer = await act(verb, details);
  if (answer === "done" && verb === "start_round") terminal.setOpen(false);
}

const LOCAL = {
  terminal: () => terminal.setOpen(true),
  "scroll-hands": terminal.scrollHands,
  "close-terminal": () => terminal.setOpen(false),
  keys: () => document.getElementById("keys").showModal(),
  pause: () => send({ verb: "paused" in turn() ? "resume" : "pause" }),
  type: ({ text }) => entry.type(text),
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
  if ("terminalKey" in control) return pressTerminalKey(control);
  return LOCAL[control.do] ? LOCAL[control.do](control) : act(control.do);
}
