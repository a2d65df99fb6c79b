// A line's conditions as menus. Its hidden cell holds them as a variant file would.

const template = document.getElementById("new-condition").content.firstElementChild;
const WORDS = [...template.querySelector("[data-pick=word]").options]
  .map((option) => option.value)
  .filter(Boolean)
  .sort((one, other) => other.length - one.length);
// How many cards each narrowing word looks at, and an example of that many ranks.
const SIZES = { first: 1, player: 2, up: 1, dealer: 2, both: 4 };
const RANKS = { 1: "A", 2: "KQ", 3: "777", 4: "KKAA" };

const pick = (condition, name) => condition.querySelector(`[data-pick=${name}]`);
const chosen = (condition) => pick(condition, "word").selectedOptions[0];
const wordIn = (text) => WORDS.find((each) => text === each || text.startsWith(`${each} `));
const lists = (listed, value) => listed?.split(",").includes(value) ?? true;
export const conditionsOf = (line) => [...line.querySelectorAll(".condition")];

// "dealer blackjack" is one condition, and not a narrowed one.
function narrowed(text) {
  const [part, ...rest] = text.split(" ");
  return Object.hasOwn(SIZES, part) && !wordIn(text) && wordIn(rest.join(" ")) ? [part, rest.join(" ")] : ["", text];
}

export const needsHoleCard = (when) => when.split(",").some((text) => ["dealer", "both"].includes(narrowed(text.trim())[0]));

export function addCondition(line, typed = "") {
  const condition = template.cloneNode(true);
  const [part, text] = narrowed(typed);
  const word = wordIn(text);
  pick(condition, "part").value = part;
  // What no menu has is kept as it stands, for the server to judge.
  if (text && !word) pick(condition, "word").add(new Option(text, text));
  pick(condition, "word").value = word ?? text;
  fill(condition, word ? text.slice(word.length).trim() : "");
  line.querySelector("[data-do=add-condition]").before(condition);
  return condition;
}

export function readConditions(line) {
  for (const text of line.querySelector("[data-part=when]").value.split(",")) addCondition(line, text.trim());
}

// A newly chosen condition starts from an example, so that it has figures at once.
export function startFromExample(condition, cards) {
  const { takes, example } = chosen(condition).dataset;
  const size = sizeOf(condition, cards);
  if (takes === "ranks") fill(condition, RANKS[size]);
  else fill(condition, takes === "numbers" && size === 1 ? "10" : example);
}

const sizeOf = (condition, cards) => SIZES[pick(condition, "part").value] ?? (cards === "player" ? 2 : 3);

// Other cards may not suit the condition that was chosen, or the number of its ranks.
export function followPart(condition, cards) {
  if (!lists(chosen(condition).dataset.parts, pick(condition, "part").value)) pick(condition, "word").value = "";
  const typed = pick(condition, "ranks").value.replaceAll("10", "T").replace(/[\s-]/g, "");
  if (chosen(condition).dataset.takes === "ranks" && typed.length !== sizeOf(condition, cards)) startFromExample(condition, cards);
}

function fill(condition, text = "") {
  const { takes } = chosen(condition).dataset;
  if (takes === "numbers") {
    const [, low, span, high] = text.match(/^([^+-]*)([+-]?)(.*)/);
    for (const [name, value] of Object.entries({ low, span, high })) pick(condition, name).value = value;
  } else if (takes === "ranks") {
    const written = /^[2-9TJQKA]+$/.test(text);
    pick(condition, takes).value = written ? [...text].join(" ").replaceAll("T", "10") : text;
  } else if (takes === "rank" || takes === "suit") {
    pick(condition, takes).value = text;
  }
}

function written(condition) {
  const value = (name) => pick(condition, name)?.value.replace(/[,;]|\band\b/gi, " ").trim() ?? "";
  const { takes = "nothing" } = chosen(condition).dataset;
  const high = value("span") === "-" ? value("high") : "";
  const rest = takes === "numbers" ? value("low") + value("span") + high : value(takes);
  const word = pick(condition, "word").value;
  return word && `${value("part")} ${word} ${rest}`.trim();
}

export function writeConditions(line) {
  line.querySelector("[data-part=when]").value = conditionsOf(line).map(written).filter(Boolean).join(", ");
}

export function showConditions(line, cards) {
  for (const condition of conditionsOf(line)) {
    const { takes } = chosen(condition).dataset;
    for (const part of condition.querySelectorAll("span[data-takes]")) part.hidden = part.dataset.takes !== takes;
    pick(condition, "high").hidden = pick(condition, "span").value !== "-";
    const parts = pick(condition, "part");
    for (const option of parts.options) offer(option, lists(option.dataset.only, cards));
    parts.hidden = [...parts.options].filter((option) => !option.hidden).length === 1;
    for (const option of pick(condition, "word").options) {
      const { only, means, ofOne } = option.dataset;
      offer(option, lists(option.dataset.parts, parts.value) && lists(only, cards));
      const words = (SIZES[parts.value] === 1 && ofOne) || means;
      // A browser's translator may have rewritten the text, so the words last given are kept apart.
      if (words !== (option.dataset.shown ?? means)) option.text = option.dataset.shown = words;
    }
  }
}

function offer(option, fits) {
  option.hidden = option.disabled = !fits && !option.selected;
}
