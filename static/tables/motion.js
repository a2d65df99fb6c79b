// Brief flights of cards and chips. They are drawn over the table and never hold up a key.

import { colorsIn, picture, stack } from "./chips.js";
import { elementAt } from "./pointer.js";

const stillness = matchMedia("(prefers-reduced-motion: reduce)");
const byId = (id) => document.getElementById(id);
const cardBack = () => picture(100, 140, 0.05, [["card-back", 0]]);

function centre(element) {
  const box = element.getBoundingClientRect();
  return { left: `${box.left + box.width / 2}px`, top: `${box.top + box.height / 2}px` };
}

function fly(svg, stops, duration) {
  svg.classList.add("flying");
  document.body.append(svg);
  const frames = stops.map(centre);
  frames[0].opacity = 1;
  frames.splice(-1, 0, { ...frames.at(-1), opacity: 1, offset: 0.8 });
  frames.at(-1).opacity = 0;
  const done = () => svg.remove();
  svg.animate(frames, { duration, easing: "ease-out" }).finished.then(done, done);
}

function move({ kind, at, colors }) {
  const seat = at.split("-")[0];
  const spot = elementAt(at) ?? document.querySelector(`[data-seat="${seat}"]`);
  if (kind === "sweep") return fly(cardBack(), [byId("dealer"), byId("discards")], 260);
  if (kind === "burn") return fly(cardBack(), [byId("shoe"), byId("discards")], 320);
  if (kind === "deal") return fly(cardBack(), [byId("shoe"), spot.querySelector(".held") ?? spot], 170);
  const bet = spot.querySelector(".piles") ?? spot;
  if (kind === "push") return bet.parentElement.animate({ scale: [1, 1.12, 1] }, 220);
  if (kind === "take") return fly(stack(colorsIn(colors)), [bet, byId("rack")], 280);
  const owner = spot.matches(".toke") ? byId("toke-box") : (elementAt(`${seat}-bonus-0`) ?? spot);
  return fly(stack(colorsIn(colors)), [byId("rack"), bet, bet, owner], 700);
}

export function playMotions() {
  if (stillness.matches) return;
  for (const motion of byId("turn").children) move(motion.dataset);
}
