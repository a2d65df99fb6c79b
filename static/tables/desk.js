// Table work has controls of its own. With no cards out, figures and arrows are the desk's too.

import * as entry from "./entry.js";
import { hand } from "./hand.js";
import { fact, has } from "./known.js";

const groups = [...document.querySelectorAll(".for-work")];
const controls = new Map(groups.flatMap((group) => [...group.querySelectorAll("[data-key]")]).map((e) => [e.dataset.key, e.dataset]));
const A_FULL_TUBE = 60;
const STEPS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

// A table with no such controls is spared the guess.
export const hasJob = () => groups.length > 0 && has("desk", "job");
export const isOpen = () => groups.length > 0 && has("desk", "open");
export const controlFor = (key) => hasJob() && controls.get(key);

/** Chips, cut or typed as 4x25, are a pay. Any other figure is a call. */
export const verbForEnter = () => (hand.cut.length || /[x*]/i.test(hand.figure) ? "pay" : "call");

/** True if the key was for a figure, or for pointing. */
export function takesKey(key, typed) {
  if (STEPS[key]) {
    const places = fact("desk", "places").match(/\S+/g) ?? [];
    const at = places.indexOf(hand.place);
    [hand.place, hand.sentAs] = [places.at(at < 0 ? Math.min(STEPS[key], 0) : (at + STEPS[key]) % places.length) ?? null, null];
    return true;
  }
  const joins = hand.figure !== "" && !hand.selected && (/^[*+ ,]$/.test(typed) ? typed : key === "X" && "x");
  const text = joins || (/^[\d.]$/.test(key) && (typed === "$" ? typed : key));
  if (text) entry.type(text);
  return Boolean(text);
}

/** A number before a tube is how many to cut. */
export function cut(color) {
  entry.dropSelected();
  const count = isOpen() && /^[1-9]\d{0,2}$/.test(hand.figure) ? Number(hand.figure) : 0;
  if (count) entry.restore({ entry: "", chips: hand.cut });
  entry.addChips(Array(count || 1).fill(color));
}

export function drawControls() {
  const working = "job" in document.getElementById("desk").dataset;
  if (groups.length) for (const group of document.querySelectorAll(".procedure, .settling")) group.toggleAttribute("hidden", groups.includes(group) !== working);
}

/** Where the rack's chips are counted, a tube shows how low it is. */
export function drawRack(counts) {
  const held = Object.fromEntries(counts.split(" ").map((each) => each.split(":")));
  for (const tube of document.querySelectorAll(".tube")) {
    const count = counts ? Number(held[tube.dataset.color] ?? 0) : null;
    tube.classList.toggle("out", count === 0);
    tube.style.setProperty("--gone", count === null ? "0%" : `${100 * (1 - Math.sqrt(Math.min(count / A_FULL_TUBE, 1)))}%`);
    tube.title = count === null ? "" : `${count || "None"} in the rack`;
  }
}

export function deskCaption() {
  const { open, places } = document.getElementById("desk").dataset;
  if (open) return places.includes(" ") ? "Point at a paper" : "No need to point";
}

/** For a screen reader: what was said, and all that table work has put on the felt. */
export function deskWords() {
  const shown = groups.length ? document.querySelectorAll("#desk :is(.said, [aria-label]), .spot.touched") : [];
  return [...shown].map((each) => ` ${each.ariaLabel ?? each.textContent}.`).join("");
}
