// The amount or total being made ready: typed, or cut from the rack.

import { changeFor, spread } from "./chips.js";

const MOST_CHIPS = 200;
const ASKING = { pay: "Pay", call: "Call", take: "Take from", check: "By check" };

export const input = document.getElementById("entry");
const caption = document.getElementById("entry-caption");
const restingCaption = caption.textContent;
let cut = [];
let askedFor = null;
let invitation = restingCaption;

export const isTyping = () => askedFor !== null || document.activeElement === input;
export const isEmpty = () => !input.value.trim() && !cut.length;
export const contents = () => ({ entry: input.value, chips: cut });
export const verbAskedFor = () => askedFor;

const who = (seat) => (seat === "0" ? "dealer" : seat && `seat ${seat}`);

/** Says what digits will be taken for, with no key before them. */
export function invite(kind, place) {
  invitation = kind ? `${kind === "total" ? "Total" : "Amount"}, ${who(place.split("-")[0])}` : restingCaption;
  input.dataset.expects = kind ?? "";
  if (!askedFor) caption.textContent = invitation;
}

export function ask(verb, seat = "") {
  askedFor = verb;
  caption.textContent = verb ? `${ASKING[verb]} ${who(seat)}` : invitation;
  input.placeholder = verb ? "Enter, or Esc" : "";
  if (verb) input.focus({ preventScroll: true });
  else input.blur();
}

export function restore({ entry, chips }) {
  input.value = entry;
  setCut(chips);
}

export function clear() {
  restore({ entry: "", chips: [] });
  ask(null);
}

export function type(text) {
  const selected = input.selectionEnd - input.selectionStart === input.value.length;
  input.value = ((selected ? "" : input.value) + text).slice(0, input.maxLength);
}

export function erase() {
  input.value = input.value.slice(0, -1);
}

export function addChips(colors) {
  setCut([...cut, ...colors].slice(0, MOST_CHIPS));
}

export function returnChip(color) {
  const at = cut.lastIndexOf(color);
  setCut(cut.filter((_, each) => each !== at));
}

/** Break the last chip cut that can be broken. False if there is none. */
export function makeChange() {
  const color = cut.findLast((each) => changeFor(each).length);
  if (!color) return false;
  returnChip(color);
  addChips(changeFor(color));
  return true;
}

function setCut(chips) {
  cut = chips;
  const buttons = spread(cut).map(({ color, words, svg }) => {
    const button = document.createElement("button");
    button.type = "button";
    button.ariaLabel = `${words}: put one back`;
    Object.assign(button.dataset, { do: "return-chip", color });
    button.append(svg);
    return button;
  });
  document.getElementById("cut").replaceChildren(...buttons);
}
