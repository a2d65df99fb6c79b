// Adds, moves and removes a room's own bets, their lines and a jackpot's meters. The server only fills in the figures.

import { addCondition, conditionsOf, followPart, needsHoleCard, readConditions, showConditions, startFromExample, writeConditions } from "./conditions.js";

const designer = document.getElementById("designer");
const ownBets = document.getElementById("own-bets");
const blank = (kind) => document.getElementById(`new-${kind}`).content.firstElementChild;
const starters = JSON.parse(document.getElementById("starters").textContent);
const most = (what) => Number(designer.dataset[what]);
const NUMBERED = ["id", "name", "for", "aria-describedby", "aria-labelledby", "data-faults", "data-suggests"];

const numberOf = (bet) => Number(bet.id.split("-").at(-1));
const linesOf = (bet) => [...bet.querySelectorAll(".pay-line")];
const metersOf = (bet) => [...bet.querySelectorAll(".own-meter")];
const kindOf = (bet) => (bet.matches(".own-jackpot") ? "jackpot" : "bet");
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

// The cells of a line or a meter are named for its place in the bet.
function renumberParts(bet) {
  linesOf(bet).forEach((line, at) => renumber(line, /bet([.-])\d+\1\d+/, (_, dot) => ["bet", numberOf(bet), at + 1].join(dot)));
  metersOf(bet).forEach((meter, at) => renumber(meter, /bet([.-])\d+\1meter\1\d+/, (_, dot) => ["bet", numberOf(bet), "meter", at + 1].join(dot)));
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
  const title = bet.querySelector("h3");
  title.textContent = input(bet, "name").value.trim() || title.dataset.unnamed;
  metersOf(bet).forEach((meter, at) => {
    for (const each of meter.querySelectorAll("[data-label]")) each.ariaLabel = each.dataset.label.replace("#", at + 1);
  });
  if (kindOf(bet) === "jackpot") limit(button(bet, "add-meter").parentElement, metersOf(bet).length >= most("meters"));
  limit(button(bet, "add-line").parentElement, lines.length >= most("lines"));
  const peeks = lines.some((line) => input(line, "when").value.includes("dealer blackjack"));
  const turns = lines.some((line) => needsHoleCard(input(line, "when").value));
  for (const words of bet.querySelectorAll("[data-settled]")) {
    const { settled, ifPeeking, ifHoleCard } = words.dataset;
    words.textContent = (turns && ifHoleCard) || (peeks ? ifPeeking : settled);
  }
}

function limit(place, full) {
  for (const each of place.querySelectorAll("button")) each.disabled = full;
  place.querySelector("[data-full]").hidden = !full;
}

const limitBets = () => limit(designer.querySelector(".adding"), ownBets.children.length >= most("bets"));

function filled(bet, selector, typed) {
  const copy = blank(kindOf(bet)).querySelector(selector).cloneNode(true);
  for (const [part, text] of Object.entries(typed)) input(copy, part).value = text;
  return copy;
}

function addLine(bet, typed = {}) {
  const line = filled(bet, ".pay-line", typed);
  readConditions(line);
  return bet.querySelector(".pay-lines").appendChild(line);
}

const addMeter = (bet, typed = {}) => bet.querySelector(".own-meters").appendChild(filled(bet, ".own-meter", typed));

function hasRoomFor(kind) {
  const laid = [...document.querySelectorAll("[data-lays]:checked")];
  const jackpots = laid.filter((each) => each.closest(".own-jackpot")).length;
  return kind === "jackpot" ? !jackpots : laid.length - jackpots < most("laid");
}

function addBet(kind, { parts = {}, rows = [{}], meters = kind === "jackpot" ? [{}] : [] } = {}) {
  const bet = blank(kind).cloneNode(true);
  lastNumber += 1;
  renumber(bet, /bet([.-])0/, (_, dot) => `bet${dot}${lastNumber}`);
  for (const part of ["name", "spot", "stake"].filter((each) => each in parts)) input(bet, part).value = parts[part];
  for (const radio of parts.cards ? bet.querySelectorAll("[type=radio]") : []) radio.checked = radio.value === parts.cards;
  bet.querySelector("[data-lays]").checked = hasRoomFor(kind);
  for (const each of [...linesOf(bet), ...metersOf(bet)]) each.remove();
  for (const row of rows) addLine(bet, row);
  for (const meter of meters) addMeter(bet, meter);
  ownBets.append(bet);
  return bet;
}

// Each gives what should have the focus next, or nothing if it changed nothing.
const ACTIONS = {
  "add-bet": ({ pressed }) => input(addBet(pressed.dataset.kind, starters[pressed.dataset.starter]), "name"),
  "remove-bet": ({ bet }) => {
    const name = bet.querySelector("h3").textContent;
    const begun = linesOf(bet).some((line) => input(line, "when").value);
    if (begun && !confirm(`Remove ${name} and its lines?`)) return null;
    bet.remove();
    say(`Removed ${name}.`);
    return button(designer, "add-bet");
  },
  "add-meter": ({ bet }) => input(addMeter(bet), "name"),
  "remove-meter": ({ bet, pressed }) => {
    const meter = pressed.closest(".own-meter");
    say(`Removed meter ${metersOf(bet).indexOf(meter) + 1}.`);
    meter.remove();
    return button(bet, "add-meter");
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
  "add-condition": ({ line }) => addCondition(line).querySelector("[data-pick=word]"),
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
    renumberParts(bet);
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
  if (target.dataset.pick === "part") followPart(target.closest(".condition"), cardsOf(bet));
  if (target.dataset.pick === "word") {
    startFromExample(target.closest(".condition"), cardsOf(bet));
    if (target.value) input(line, "pay").value ||= input(line, "pay").dataset.usual;
  }
  if (target.dataset.pick) writeConditions(line);
  if (bet) tidy(bet);
});

for (const bet of ownBets.children) {
  linesOf(bet).forEach(readConditions);
  tidy(bet);
}
limitBets();
