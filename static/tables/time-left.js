// The countdown of a sprint or a set. The server keeps the real time; this only shows it.

import { enqueue } from "./queue.js";
import { send, turn } from "./socket.js";

const display = document.getElementById("time-left");
const isRush = document.body.classList.contains("rush");
let ticking;

export function showTimeLeft() {
  clearInterval(ticking);
  if (!("msLeft" in turn())) return;
  const ends = performance.now() + Number(turn().msLeft);
  const tick = () => {
    const seconds = Math.max(Math.ceil((ends - performance.now()) / 1000), 0);
    display.textContent = isRush
      ? `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`
      : `${Math.ceil(seconds / 60)} min`;
    if (seconds || !isRush) return;
    clearInterval(ticking);
    enqueue(() => send({ verb: "time" }));
  };
  if (isRush) ticking = setInterval(tick, 250);
  tick();
}
