// Adds, moves and removes a room's own bets and their lines. The server only fills in the figures.

import { addCondition, conditionsOf, readConditions, showConditions, startFromExample, writeConditions } from "./conditions.js";

const designer = document.getElementById("designer");
const ownBets = document.getElementById("own-bets");
const newBet = document.getElementById("new-bet").content.firstElementChild;
const starters = JSON.parse(document.getElementById("starters").textContent);
const most = (what) => Number(designer.dataset[what]);
const NUMBERED = ["id", "name", "for", "aria-describedby", "aria-labelledby", "data-faults", "data-suggests"];

const numberOf = (bet) => Number(bet.id.split("-").at(-1));
const linesOf = (bet) => [...bet.querySelectorAll(".pay-line")];
const cardsOf = (bet) => bet.querySelector("[type=radio]:checked")?.value;
const input = (within, part) => within.querySelector(`[data-part=${part}]`);
const button = (within, does) => within.querySelector(`[data-do=${does}]`);
const say = (words) => (document.getElementById("designer-says").textContent = words);
// Never reused while the page is open, since a number is how two people's edits are matched.
let lastNumber = Math.max(0, ...[...ownBets.children].map(numberOf));

function renumber(root, pattern, replacement) {
  for (const element of [root, ...root.querySelectorAll("*")]) {
    for (const name of NUMBERED.filter((each) => element.hasAttribute(each))) {
      const renumbered = element.getAttribute(name).replace(pattern, replacement);
      if (renumbered !== element.getAttribute(name)) element.setAttribute(name, renumbered);
    }
  }
}

// A line's cells are named for its place in the bet.
function renumberLines(bet) {
  linesOf(bet).forEach((line, at) => renumber(line, /bet([.-])\d+\1\d+/, (_, dot) => ["bet", numberOf(bet), at + 1].join(dot)));
}

function tidyLine(line, at, lines) {
  const conditions = conditionsOf(line);
  for (const each of line.querySelectorAll("[data-label]")) {
    const which = conditions.indexOf(each.closest(".condition"));
    each.ariaLabel = each.dataset.label.replace("#", at + 1).replace("@", which + 1);
  }
  for (const picker of line.querySelectorAll("[data-pick]")) {
    picker.dataset.cell = input(line, "when").name;
    picker.setAttribute("aria-describedby", input(line, "name").getAttribute("aria-describedby"));
  }
  // Not `disabled`, which would drop the focus of someone who has just moved a line to the end.
  button(line, "up").ariaDisabled = at === 0;
  button(line, "down").ariaDisabled = at === lines.length - 1;
  button(line, "add-condition").hidden = conditions.length >= most("conditions");
  for (const each of conditions) button(each, "remove-condition").hidden = conditions.length === 1;
  showConditions(line, cardsOf(line.closest(".own-bet")));
}

function tidy(bet) {
  const lines = linesOf(bet);
  lines.forEach(tidyLine);
  bet.querySelector("h3").textContent = input(bet, "name").value.trim() || "New bet";
  limit(button(bet, "add-line").parentElement, lines.length >= most("lines"));
  const peeks = lines.some((line) => input(line, "when").value.includes("dealer blackjack"));
  for (const words of bet.querySelectorAll("[data-settled]")) {
    words.textContent = peeks ? words.dataset.ifPeeking : words.dataset.settled;
  }
}

function limit(place, full) {
  for (const each of place.querySelectorAll("button")) each.disabled = full;
  place.querySelector("[data-full]").hidden = !full;
}

const limitBets = () => limit(designer.querySelector(".adding"), ownBets.children.length >= most("bets"));

function addLine(bet, typed = {}) {
  const line = newBet.querySelector(".pay-line").cloneNode(true);
  for (const [part, text] of Object.entries(typed)) input(line, part).value = text;
  readConditions(line);
  bet.querySelector(".pay-lines").append(line);
  return line;
}

function addBet({ parts, rows } = { parts: { cards: "player" }, rows: [{}] }) {
  const bet = newBet.cloneNode(true);
  lastNumber += 1;
  renumber(bet, /bet([.-])0/, (_, dot) => `bet${dot}${lastNumber}`);
  for (const part of ["name", "spot"]) input(bet, part).value = parts[part] ?? "";
  for (const radio of bet.querySelectorAll("[type=radio]")) radio.checked = radio.value === parts.cards;
  bet.querySelector("[data-lays]").checked = document.querySelectorAll("[data-lays]:checked").length < most("laid");
  bet.querySelector(".pay-lines").replaceChildren();
  for (const row of rows) addLine(bet, row);
  ownBets.append(bet);
  return bet;
}

// Each gives what should have the focus next, or nothing if it changed nothing.
const ACTIONS = {
  "add-bet": ({ pressed }) => input(addBet(starters[pressed.dataset.starter]), "name"),
  "remove-bet": ({ bet }) => {
    const name = bet.querySelector("h3").textContent;
    const begun = linesOf(bet).some((line) => input(line, "when").value);
    if (begun && !confirm(`Remove ${name} and its lines?`)) return null;
    bet.remove();
    say(`Removed ${name}.`);
    return button(designer, "add-bet");
  },
  "add-line": ({ bet }) => input(addLine(bet), "name"),
  "remove-line": ({ bet, line }) => {
    const next = line.nextElementSibling ?? line.previousElementSibling;
    say(`Removed line ${linesOf(bet).indexOf(line) + 1}.`);
    line.remove();
    return next ? button(next, "remove-line") : button(bet, "add-line");
  },
  // The neighbor is what moves, so the button that was pressed keeps the focus.
  up: (at) => moved(at, at.line.previousElementSibling, "after"),
  down: (at) => moved(at, at.line.nextElementSibling, "before"),
  "add-condition": ({ line }) => addCondition(line).querySelector("select"),
  "remove-condition": ({ line, pressed }) => {
    pressed.closest(".condition").remove();
    writeConditions(line);
    return button(line, "add-condition");
  },
};

function moved({ bet, line, pressed }, neighbor, side) {
  if (!neighbor) return null;
  line[side](neighbor);
  say(`Now line ${linesOf(bet).indexOf(line) + 1} of ${linesOf(bet).length}.`);
  return pressed;
}

designer.addEventListener("click", ({ target }) => {
  const pressed = target.closest("[data-do]");
  const next = ACTIONS[pressed?.dataset.do]?.({ pressed, bet: pressed.closest(".own-bet"), line: pressed.closest(".pay-line") });
  if (!next) return;
  const bet = next.closest(".own-bet");
  if (bet) {
    renumberLines(bet);
    tidy(bet);
  }
  limitBets();
  next.focus({ preventScroll: true });
  if (pressed.dataset.do === "add-bet") bet.scrollIntoView();
  else next.scrollIntoView({ block: "nearest" });
  designer.dispatchEvent(new Event("input", { bubbles: true }));
});

designer.addEventListener("input", ({ target }) => {
  const bet = target.closest(".own-bet");
  const line = target.closest(".pay-line");
  if (target.dataset.pick === "word") {
    startFromExample(target.closest(".condition"), cardsOf(bet));
    if (target.value) input(line, "pay").value ||= "1";
  }
  if (target.dataset.pick) writeConditions(line);
  if (bet) tidy(bet);
});

for (const bet of ownBets.children) {
  linesOf(bet).forEach(readConditions);
  tidy(bet);
}
limitBets();
