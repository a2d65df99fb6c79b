// Ticks a sign's meters up to the state that the server last sent. Amounts are whole cents.

const TICK_MS = 900;
const stillness = matchMedia("(prefers-reduced-motion: reduce)");
const dollars = new Intl.NumberFormat("en-US", { style: "currency", currency: "USD" });

function tick(figure, to) {
  const from = Number(figure.dataset.cents);
  const started = performance.now();
  // A meter that was hit drops at once, and a hidden page gets no frames to tick with.
  const duration = to < from || stillness.matches || document.hidden ? 0 : TICK_MS;
  figure.dataset.cents = to;
  (function frame() {
    if (Number(figure.dataset.cents) !== to) return;
    const part = duration ? Math.min((performance.now() - started) / duration, 1) : 1;
    figure.textContent = dollars.format(Math.floor(from + (to - from) * part) / 100);
    if (part < 1) requestAnimationFrame(frame);
  })();
}

export function tickMeters() {
  const state = document.getElementById("meters").dataset;
  for (const figure of document.querySelectorAll("[data-meter]")) {
    const to = Number(state[figure.dataset.meter]);
    if (to !== Number(figure.dataset.cents)) tick(figure, to);
  }
}
