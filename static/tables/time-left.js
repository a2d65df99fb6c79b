// The countdown of a sprint or a set. The server keeps the real time; this only shows it.

import { tellTheTable } from "./actions.js";
import { enqueue } from "./queue.js";

const display = document.getElementById("time-left");
const isRush = document.body.classList.contains("rush");
let ticking;

export function showTimeLeft({ msLeft }) {
  clearInterval(ticking);
  if (msLeft === undefined) return;
  const ends = performance.now() + Number(msLeft);
  const tick = () => {
    const seconds = Math.max(Math.ceil((ends - performance.now()) / 1000), 0);
    display.textContent = isRush
      ? `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`
      : `${Math.ceil(seconds / 60)} min`;
    if (seconds || !isRush) return;
    clearInterval(ticking);
    enqueue(() => tellTheTable({ verb: "time" }));
  };
  if (isRush) ticking = setInterval(tick, 250);
  tick();
}
