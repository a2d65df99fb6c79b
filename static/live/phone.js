// A phone in a live class: makes one answer ready, and keeps it until the server has stored it.

import { keepConnected } from "../site/connection.js";
import { colorsIn, stack } from "../tables/chips.js";
import * as cards from "../tables/picking.js";

const NEEDS_A_FIGURE = ["pay", "call"];
/** @type {Record<string, string>} */
const KEYS = { t: "take", u: "push", p: "pay", z: "size-in", d: "deal", h: "deal", s: "stand" };
const MOST_SIZED_IN = 12;
/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const phone = byId("phone");
const entry = /** @type {HTMLInputElement} */ (byId("entry"));
const pays = /** @type {HTMLDialogElement} */ (byId("pays"));
/** @param {Event} event @param {string} selector @returns {HTMLElement | null} */
const within = (event, selector) => /** @type {Element} */ (event.target).closest(selector);
const KEPT = `live:${phone.dataset.person}:${location.pathname}`;
let isConnected = false;
/**
 * What is typed or cut for question `turn`. With a `verb`, it is sent and not yet answered.
 * @type {{turn: number, entry: string, sizedIn: number, verb?: string, picking?: cards.Picking}}
 */
let draft = restored();

function restored() {
  try {
    return JSON.parse(sessionStorage.getItem(KEPT) ?? "{}");
  } catch {
    return {};
  }
}

const picking = () => draft.picking ?? cards.untouched(cards.cardButtons().length);
const mayPick = () => !draft.verb && !byId("answers").hidden && cards.cardButtons().length > 0;

function setTheHand() {
  const codes = picking().picked.map((card) => cards.cardButtons()[card - 1].dataset.card);
  if (!cards.isReady(picking())) byId("notice").textContent = cards.PICK_TWO;
  else {
    change({ ...draft, entry: codes.join(" "), verb: "set" });
    send();
  }
}

/** @param {Partial<typeof draft>} next */
function change(next) {
  draft = { turn: draft.turn, entry: "", sizedIn: 0, ...next };
  try {
    sessionStorage.setItem(KEPT, JSON.stringify(draft));
  } catch {
    // Without storage, only a reload forgets it.
  }
  if (entry.value !== draft.entry) entry.value = draft.entry;
  const bet = colorsIn(byId("state").dataset.colors);
  byId("cut").replaceChildren(...Array.from({ length: draft.sizedIn }, () => stack(bet)));
  cards.drawPicking(picking());
  document.body.classList.toggle("sending", Boolean(draft.verb));
}

function send() {
  const bet = colorsIn(byId("state").dataset.colors);
  const chips = Array.from({ length: draft.sizedIn }, () => bet).flat();
  if (isConnected) link.send(JSON.stringify({ turn: draft.turn, verb: draft.verb, entry: draft.entry, chips }));
}

/** @param {DOMStringMap} key */
function press({ do: verb = "", text, choice }) {
  if (draft.verb || byId("answers").hidden) return;
  byId("notice").textContent = "";
  if (verb === "type") return change({ entry: (draft.entry + text).slice(0, entry.maxLength) });
  if (verb === "erase") return change({ entry: draft.entry.slice(0, -1) });
  if (verb === "pick") return change({ picking: cards.withPick(picking(), Number(choice)) });
  if (!document.querySelector(`.answer-${verb}`)) return;
  if (verb === "set") return setTheHand();
  if (verb === "size-in") return change({ sizedIn: Math.min(draft.sizedIn + 1, MOST_SIZED_IN) });
  if (NEEDS_A_FIGURE.includes(verb) && !draft.entry && !draft.sizedIn) {
    byId("notice").textContent = "Type the number first. Then press that button again.";
    return;
  }
  change(choice ? { entry: choice, verb } : { ...draft, verb });
  send();
}

/** @param {KeyboardEvent} event */
function pressKey(event) {
  const key = event.key.toLowerCase();
  const isForAButton = key === "enter" && within(event, "button, a");
  if (event.ctrlKey || event.metaKey || event.altKey || pays.open || isForAButton) return;
  const isTyping = event.target === entry;
  const choices = /** @type {HTMLElement[]} */ ([...document.querySelectorAll("#answers [data-choice]")]);
  const chosen = choices.find((each) => each.querySelector("kbd")?.textContent?.toLowerCase() === key);
  const picked = mayPick() && cards.withKey(picking(), event.key);
  if (chosen) press(chosen.dataset);
  else if (picked) change({ picking: picked });
  else if (mayPick() && ["enter", "s"].includes(key)) press({ do: "set" });
  else if (key === "enter") press({ do: document.querySelector(".answer-call") ? "call" : "pay" });
  else if (document.querySelector(`.answer-${KEYS[key]}`)) press({ do: KEYS[key] });
  else if (/^[0-9.]$/.test(key) && !isTyping) press({ do: "type", text: key });
  else if (key === "backspace" && !isTyping) press({ do: "erase" });
  else return;
  event.preventDefault();
}

function afterMessage() {
  const { number, table, refusal = "", reply } = byId("state").dataset;
  // The felt and the chips' colors are part of the page.
  if (table && table !== phone.dataset.table) return location.reload();
  const [turn, hasJustConnected] = [Number(number), !isConnected];
  const mayAnswer = !byId("answers").hidden;
  isConnected = true;
  if (reply) link.answered();
  document.body.dataset.drill = byId("asked").dataset.drill ?? "";
  byId("open-pays").hidden = !document.querySelector("#asked .paytable");
  byId("notice").textContent = refusal;
  if (turn !== draft.turn || !mayAnswer) {
    pays.close();
    change({ turn });
  } else {
    change(reply ? { ...draft, verb: undefined } : draft);
    if (draft.verb && hasJustConnected) send();
  }
}

phone.addEventListener("click", (event) => {
  const key = within(event, "[data-do]");
  if (key) press(key.dataset);
});
// A key that keeps the focus after a click would take the next Enter for itself.
phone.addEventListener("mousedown", (event) => within(event, "[data-do]") && event.preventDefault());
entry.addEventListener("input", () => change(draft.verb ? draft : { entry: entry.value }));
document.addEventListener("keydown", pressKey);
cards.listenToDrags((card, by) => mayPick() && change({ picking: cards.withMove(picking(), card, by) }));
byId("open-pays").addEventListener("click", () => {
  const printed = [...document.querySelectorAll("#asked .paytable")];
  pays.querySelector(".columns")?.replaceChildren(...printed.map((each) => each.cloneNode(true)));
  pays.showModal();
});
phone.addEventListener("htmx:wsClose", () => (isConnected = false));
phone.addEventListener("htmx:wsAfterMessage", afterMessage);
const link = keepConnected(phone, "Reconnecting… You do not need to press again.", {
  words: "Sending your answer… You do not need to press again.",
  changed() {},
});
