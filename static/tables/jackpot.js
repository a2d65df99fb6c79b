// A jackpot's moment: its name and sum in lights, and a shower of chips. The keys keep working.

import { picture } from "./chips.js";
import { fly, stillness } from "./flights.js";
import { play } from "./sound.js";

const MOMENT_MS = 4200;
const SHOWER = 28;
const COLORS = [...document.querySelectorAll(".tube")].map((tube) => tube.dataset.color);
let timer;

export function celebrate({ at, hand, amount }) {
  const sign = document.getElementById("jackpot");
  const lines = { small: `Seat ${at.split("-")[0]}`, strong: amount, span: hand };
  sign.replaceChildren(...Object.entries(lines).map(([tag, words]) => Object.assign(document.createElement(tag), { textContent: words })));
  clearTimeout(timer);
  timer = setTimeout(() => sign.replaceChildren(), MOMENT_MS);
  play("jackpot");
  if (stillness.matches) return;
  const felt = sign.parentElement.getBoundingClientRect();
  const from = { x: felt.left + felt.width / 2, y: felt.top + felt.height / 2 };
  for (let each = 0; each < SHOWER; each++) {
    const [across, up, ms] = [(Math.random() - 0.5) * felt.width * 0.9, (0.2 + Math.random() * 0.3) * felt.height, 500 + Math.random() * 500];
    const top = { x: from.x + across * 0.6, y: from.y - up, ms };
    const chip = picture(40, 24, 0.08, [[`chip-${COLORS[each % COLORS.length]}`, 0]]);
    fly(chip, [{ ...from, ms: 0, scale: 0.3 }, top, { x: from.x + across, y: felt.bottom, ms: ms * 2.6, opacity: 0 }]);
  }
}
