// Mouse and touch. A swipe is a shortcut: a tap on the place and one on a button do the same.

import { pointAt, tap, work } from "./actions.js";
import { ASIDES } from "./asides.js";
import { hand, notify } from "./hand.js";
import { flash } from "./motion.js";
import { listenToDrags, withMove } from "./picking.js";
import { enqueue } from "./queue.js";
import { keepPicking, picking } from "./setting.js";
import { play } from "./sound.js";

const DOUBLE_CLICK_MS = 500; // as Windows has it
const SAME_SPOT_PX = 12;
const SWIPE_PX = 40;
const PLACES = "[data-place], [data-to-seat]";
// A second press of these is meant, and can be taken back or earns no mark.
const REPEATABLE = ["type", "erase", "chip", "return-chip", "size-in", "change", "scroll-hands", "deal-lap", "mute", "hint"];
const CLINKS = ["chip", "return-chip", "size-in", "change"];
let last = { at: -Infinity };
let pressed = null;
let swiped = false;

/** The second half of a double click or tap, though the first may have put another control there. */
function isDoubled(event, on, control) {
  const { clientX: x, clientY: y, timeStamp: at, detail } = event;
  const mayRepeat = !detail || (on === last.on && REPEATABLE.includes(control));
  const sameSpot = on === last.on || Math.hypot(x - last.x, y - last.y) < SAME_SPOT_PX;
  // A shaky mouse, and a finger on some phones, give two single clicks.
  const tooSoon = at - last.at < DOUBLE_CLICK_MS && (detail > 1 || pressed?.byTouch || hand.place === last.pointed);
  if (!mayRepeat && sameSpot && (detail === 2 || tooSoon)) return true;
  // Only a press that counts restarts the wait, or steady tapping would never get through.
  last = { on, x, y, at, pointed: hand.place };
  return false;
}

function clicked(event) {
  const element = event.target.closest(`${PLACES}, button[data-do], #shoe`);
  // On a phone, a notice that stays lies over the question.
  if (!element && hand.notice.stays) enqueue(() => notify(""));
  if (!element || (swiped && event.detail)) return;
  const data = { ...element.dataset };
  // A seat on the strip has the gold outline on behalf of one of its places.
  if (element.matches(".leads")) data.place = document.querySelector(".seat .next")?.dataset.place;
  const name = element.id || `${data.do} ${data.text ?? data.color ?? data.choice ?? data.toSeat}`;
  if (isDoubled(event, name, data.do)) return;
  if (data.do && data.do !== "pick") flash(element);
  if (CLINKS.includes(data.do)) play("chip");
  if (ASIDES[data.do]) ASIDES[data.do](data);
  else if (data.do) enqueue(() => work(data), name);
  else if (element.matches(PLACES)) enqueue(() => tap(data), name);
  else enqueue(() => (hand.holding = !hand.holding), name);
}

function swipe(element, control) {
  const target = { ...element.dataset };
  swiped = true;
  enqueue(() => (pointAt(target), work({ do: control })), `${control} ${target.place ?? target.toSeat}`);
}

/** From the shoe to a hand deals. A bet swept toward you is taken, and one pushed away is paid. */
function dropped(event) {
  if (!pressed?.from) return;
  const { from, x, y } = pressed;
  const onto = document.elementFromPoint(event.clientX, event.clientY);
  const [across, down] = [Math.abs(event.clientX - x), event.clientY - y];
  pressed.from = null;
  if (from.id === "shoe") return onto?.closest(PLACES) && swipe(onto.closest(PLACES), "deal");
  if (onto?.closest("#rack") || down > Math.max(SWIPE_PX, across)) swipe(from, "take");
  else if (-down > Math.max(SWIPE_PX, across)) swipe(from, "size-in-and-pay");
}

export function listenToTaps() {
  document.addEventListener("click", clicked);
  document.addEventListener("pointerdown", ({ target, clientX: x, clientY: y, pointerType }) => {
    pressed = { from: target.closest("#shoe, .seat button[data-place]"), x, y, byTouch: pointerType !== "mouse" };
    swiped = false;
  });
  document.addEventListener("pointerup", dropped);
  listenToDrags((card, by) => enqueue(() => keepPicking(withMove(picking(), card, by))));
  // Taken for a fling, a quick swipe would swallow the tap that follows it.
  document.addEventListener("touchmove", (event) => pressed?.from && event.preventDefault(), { passive: false });
  // A click must not take the focus, or Enter would press that button again.
  document.addEventListener("mousedown", (event) => {
    if (event.target.closest("button, summary")) event.preventDefault();
  });
}
