// The STAX terminal's panel. While it is open, its own keys come before the table's.

const panel = document.getElementById("terminal-panel");
const screen = () => document.getElementById("terminal")?.dataset.screen;
let lastScreen = screen();
let wasAskedFor = false;

export const isAskedFor = () => "terminal" in document.getElementById("coach").dataset;

export function setOpen(open) {
  if (!panel) return;
  panel.hidden = !open;
  showPickedHand();
}

function showPickedHand() {
  const row = panel.querySelector(".hand-list .next") ?? panel.querySelector(".hand-list [aria-pressed=true]");
  if (row) row.parentElement.scrollTop = row.offsetTop - row.offsetHeight * 2;
}

export function scrollHands({ step }) {
  const list = panel.querySelector(".hand-list");
  list?.scrollBy(0, step * list.clientHeight);
}

/** After a swap: put the terminal away once its round has ended, and keep it out while a question needs it. */
export function follow() {
  if (!panel) return;
  const ended = screen() === "idle" && lastScreen !== "idle";
  lastScreen = screen();
  if (ended && !panel.querySelector(".seat-keys .lit")) setOpen(false);
  if (isAskedFor() || wasAskedFor) setOpen(isAskedFor());
  wasAskedFor = isAskedFor();
  showPickedHand();
}

function nextHand(step) {
  const rows = [...panel.querySelectorAll(".hand-list button")];
  const at = rows.findIndex((row) => row.ariaPressed === "true");
  return rows.at(at < 0 ? Math.min(step, 0) : (at + step) % rows.length);
}

/** The dataset of the terminal key that a keyboard key presses, if any. */
export function keyFor(key) {
  if (!panel || panel.hidden) return undefined;
  if (key === "ArrowDown" || key === "ArrowUp") return nextHand(key === "ArrowDown" ? 1 : -1)?.dataset;
  const name = key.length === 1 ? key.toUpperCase() : key;
  const keys = [...panel.querySelectorAll("[data-terminal-key]")].filter((k) => k.dataset.terminalKey === name);
  return (keys.find((each) => each.ariaDisabled !== "true") ?? keys[0])?.dataset;
}

// A reload part-way through an award comes back to the terminal.
if (panel && !["idle", "in_round"].includes(screen())) setOpen(true);
