// A line's conditions as menus. Its hidden cell holds them as a variant file would.

const template = document.getElementById("new-condition").content.firstElementChild;
const WORDS = [...template.querySelector("select").options]
  .map((option) => option.value)
  .filter(Boolean)
  .sort((one, other) => other.length - one.length);
const THREE_RANKS = "777";

const pick = (condition, name) => condition.querySelector(`[data-pick=${name}]`);
const chosen = (condition) => pick(condition, "word").selectedOptions[0];
export const conditionsOf = (line) => [...line.querySelectorAll(".condition")];

export function addCondition(line, text = "") {
  const condition = template.cloneNode(true);
  const word = WORDS.find((each) => text === each || text.startsWith(`${each} `));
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
  fill(condition, takes === "ranks" && cards !== "player" ? THREE_RANKS : example);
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
  return `${pick(condition, "word").value} ${rest}`.trim();
}

export function writeConditions(line) {
  line.querySelector("[data-part=when]").value = conditionsOf(line).map(written).filter(Boolean).join(", ");
}

export function showConditions(line, cards) {
  for (const condition of conditionsOf(line)) {
    const { takes } = chosen(condition).dataset;
    for (const part of condition.querySelectorAll("span[data-takes]")) part.hidden = part.dataset.takes !== takes;
    pick(condition, "high").hidden = pick(condition, "span").value !== "-";
    for (const option of pick(condition, "word").options) {
      const fits = option.dataset.only?.split(",").includes(cards) ?? true;
      option.hidden = option.disabled = !fits && !option.selected;
    }
  }
}
