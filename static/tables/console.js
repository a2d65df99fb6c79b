// Draws what the dealer has in hand: the pointer, the entry box, the trays and the terminal.

import { seatItMayBe } from "./bare.js";
import { drawCallout } from "./callout.js";
import { colorsIn, spread } from "./chips.js";
import { deskCaption, deskWords, drawControls, drawRack } from "./desk.js";
import { hand } from "./hand.js";
import { glance } from "./known.js";
import { drawPicking } from "./picking.js";
import { elementAt, keyOf, seatOf } from "./pointer.js";
import { showsAQuestion } from "./question.js";
import { enqueue, isIdle } from "./queue.js";
import { DEALS_PILES, picking } from "./setting.js";
import { showSeat } from "./strip.js";
import { panel } from "./terminal.js";

const NOTICE_MS = 5000;
const ASKING = { pay: "Pay", call: "Call", take: "Take from", total: "Total,", amount: "Amount," };
const BURNING = ["burn", "count"];
const byId = (id) => document.getElementById(id);
const input = byId("entry");
const restingCaption = byId("entry-caption").textContent;
const cutCaption = byId("cut-caption").textContent;
const drawn = new Map();
let noticeTimer;

/** Touches the page only where something has changed, which also spares a screen reader repeats. */
function when(part, value, draw) {
  if (drawn.get(part) === value) return;
  drawn.set(part, value);
  draw(value);
}

const say = (id, words) => when(id, words, () => (byId(id).textContent = words));
// A class, because :has() this high up would restyle every card at every key.
const mode = (name, on) => document.body.classList.toggle(name, on);

const spokenQuestion = () => [...document.querySelectorAll("#asked [role=img]")].map((each) => `${each.previousElementSibling.textContent}: ${each.ariaLabel}.`).join(" ");

const spokenDice = () => [...document.querySelectorAll("#piles [role=img]")].map((each) => `${each.ariaLabel}. `).join("");

/** The cards to pick from with their keys, and then only those that are picked. */
function spokenPicks() {
  const cards = [...document.querySelectorAll(`${showsAQuestion() ? "#asked" : "#to-set"} [data-card]`)];
  const low = cards.filter((card) => picking().picked.includes(Number(card.dataset.choice)));
  return low.length ? `Low hand: ${low.map((card) => card.ariaLabel).join(", ")}.` : cards.map((card) => `${card.dataset.choice}: ${card.ariaLabel}.`).join(" ");
}

function drawPointer() {
  const { place } = hand;
  const element = elementAt(place);
  if (!element?.matches(".pointed")) document.querySelector(".pointed")?.classList.remove("pointed");
  element?.classList.add("pointed");
  showSeat(seatOf(place));
  const nothing = place ? `Seat ${seatOf(place)} has nothing there` : "Tap a seat or a bet";
  const name = element?.dataset.name ?? deskCaption() ?? (place?.startsWith("0") ? "Dealer’s hand" : nothing);
  say("pointed-name", name);
  when("close-up", element?.dataset.chips, (chips) => byId("close-up").replaceChildren(...spread(colorsIn(chips)).map((s) => s.svg)));
  const spot = place?.split("-")[1];
  when("pays", spot, () => document.querySelector("felt-pays")?.turnTo?.(keyOf(spot)?.dataset.tokeOn || spot));
  const signals = [...document.querySelectorAll(".seat .gesture")];
  const signaled = signals.map((signal) => `${signal.closest(".seat").ariaLabel} ${signal.ariaLabel ?? signal.textContent}.`);
  const cards = element?.closest(".seat")?.querySelector(".boxes")?.ariaLabel;
  const pointed = [element?.ariaLabel ?? name, cards].filter(Boolean).join(". ");
  say("spoken", spokenPicks() || (showsAQuestion() ? spokenQuestion() : `${spokenDice()}${pointed}. ${signaled.join(" ")}${deskWords()}`));
}

const nameOf = (seat) => (seat ? `seat ${seat}` : (elementAt(hand.place)?.dataset.who ?? "dealer"));

function caption() {
  if (showsAQuestion()) return document.body.dataset.drill === "pay" ? "Amount" : "Your answer";
  if (glance("coach", "waits-for-call") && !hand.askedFor) return restingCaption;
  const [asking, seat] = [hand.askedFor ?? hand.expected, seatOf(hand.place)];
  if (asking === "check") return "By check";
  if (BURNING.includes(asking)) return "Cards to burn";
  const orSeat = seatItMayBe();
  if (orSeat !== null && ASKING[asking]) return `${ASKING[asking]} or ${nameOf(orSeat)}`;
  return asking && hand.place ? `${ASKING[asking]} ${nameOf(seat)}` : restingCaption;
}

function drawEntry() {
  when("figure", hand.figure, (figure) => (input.value = figure));
  say("entry-caption", caption());
  mode("cut-only", hand.cut.length > 0 && hand.figure === "");
  input.dataset.expects = hand.expected ?? "";
  input.placeholder = hand.askedFor && !input.readOnly && !showsAQuestion() ? "Enter, or Esc" : "";
  const typing = hand.askedFor !== null || hand.inTheBox;
  when("typing", typing, () => (typing ? input.focus({ preventScroll: true }) : input.blur()));
  mode("buttons-only", "asksForAStep" in byId("coach").dataset && !typing && !hand.figure && !hand.cut.length && !hand.terminalOpen);
  mode("left-over", hand.selected && !typing);
  // Selecting also takes the focus, and with it the keys.
  when("selected", hand.selected && typing, (selected) => selected && input.select());
}

function cutStack({ color, words, svg }) {
  const button = Object.assign(document.createElement("button"), { type: "button", ariaLabel: `${words}: put one back` });
  Object.assign(button.dataset, { do: "return-chip", color });
  button.append(svg);
  return button;
}

function drawCut() {
  // A pay that is being explained lies there until the trainee cuts one of their own.
  const worked = hand.cut.length ? null : byId("worked-out");
  const shown = byId("moved") ?? worked; // the first is a simulated dealer's, to be checked
  when("cut", shown ?? hand.cut.join(" "), () => byId("cut").replaceChildren(...(shown ? [shown.content.cloneNode(true)] : spread(hand.cut).map(cutStack))));
  say("cut-caption", worked ? "Worked out in chips" : cutCaption);
}

function drawTerminal() {
  panel.toggleAttribute("hidden", !hand.terminalOpen);
  mode("at-terminal", hand.terminalOpen);
  mode("paying-out", hand.terminalOpen && (hand.askedFor !== null || byId("terminal").dataset.screen === "agreed"));
  const row = hand.terminalOpen && (panel.querySelector(".hand-list .next") ?? panel.querySelector(".hand-list [aria-pressed=true]"));
  when("row", row, () => row && (row.parentElement.scrollTop = row.offsetTop - row.offsetHeight * 2));
}

function drawNotice({ words, stays }) {
  byId("notice").textContent = words;
  clearTimeout(noticeTimer);
  if (!stays) noticeTimer = setTimeout(() => (byId("notice").textContent = ""), NOTICE_MS);
}

export function draw() {
  document.body.toggleAttribute("data-busy", !isIdle());
  mode("holding", hand.holding);
  drawControls();
  when("rack", byId("desk").dataset.rack, drawRack);
  drawPointer();
  if (DEALS_PILES) drawPicking(picking());
  drawEntry();
  drawCut();
  if (panel) drawTerminal();
  when("notice", hand.notice, drawNotice);
  drawCallout(isIdle());
}

/** The box can also be filled by pasting, or by voice. */
export function read() {
  if (input.value !== (drawn.get("figure") ?? "")) drawn.set("figure", (hand.figure = input.value));
  if (input.value && document.activeElement === input) hand.selected = input.selectionEnd - input.selectionStart === input.value.length;
}

// The pad is the keyboard on a touch screen, where the system's own would cover the felt.
input.readOnly = matchMedia("(pointer: coarse)").matches;
input.addEventListener("focus", () => drawn.get("typing") || input.readOnly || enqueue(() => (hand.inTheBox = true)));
input.addEventListener("blur", () => drawn.get("typing") && hand.inTheBox && enqueue(() => (hand.inTheBox = false)));
