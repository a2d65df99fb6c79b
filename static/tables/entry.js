// The amount or total being made ready: typed, or cut from the rack.

import { changeFor } from "./chips.js";
import { hand } from "./hand.js";
import { pointAtSeat } from "./pointer.js";
import { isShortQuestion } from "./question.js";

const MOST_CHIPS = 200;
const LONGEST = document.getElementById("entry").maxLength;

export const isTyping = () => hand.askedFor !== null || hand.inTheBox;
export const isEmpty = () => !hand.figure.trim() && !hand.cut.length;
export const contents = () => ({ entry: hand.figure, chips: hand.cut });

export function ask(verb) {
  [hand.askedFor, hand.inTheBox] = [verb, false];
}

export function restore({ entry, chips }) {
  [hand.figure, hand.cut, hand.selected, hand.orSeat] = [entry, chips, false, null];
}

export function clear() {
  restore({ entry: "", chips: [] });
  ask(null);
}

/** Keeps an entry that was not used, to be used as it is or else replaced by the next one. */
export function select() {
  hand.selected = !isEmpty();
}

export function dropSelected() {
  if (hand.selected) restore({ entry: "", chips: [] });
}

/** The question screen has no Clear key, so an answer there is either chips or digits. */
function dropChipsOnAQuestion() {
  if (hand.cut.length && isShortQuestion()) hand.cut = [];
}

export function type(text) {
  if (hand.selected && hand.orSeat) pointAtSeat(hand.orSeat);
  dropSelected();
  dropChipsOnAQuestion();
  hand.figure = (hand.figure + text).slice(0, LONGEST);
}

export function erase() {
  dropChipsOnAQuestion();
  [hand.figure, hand.selected] = [hand.figure.slice(0, -1), false];
}

export function addChips(colors) {
  dropSelected();
  if (hand.figure && isShortQuestion()) hand.figure = "";
  hand.cut = [...hand.cut, ...colors].slice(0, MOST_CHIPS);
}

export function returnChip(color) {
  const at = hand.cut.lastIndexOf(color);
  [hand.cut, hand.selected] = [hand.cut.filter((_, each) => each !== at), false];
}

/** Break the last chip cut that can be broken. False if there is none. */
export function makeChange() {
  const color = hand.cut.findLast((each) => changeFor(each).length);
  if (!color) return false;
  returnChip(color);
  addChips(changeFor(color));
  return true;
}
