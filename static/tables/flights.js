// Things that move over the table. They are copies, and never hold up a key.

export const stillness = matchMedia("(prefers-reduced-motion: reduce)");

export const isShown = (element) => element?.getClientRects().length > 0;

export function center(element) {
  const box = element.getBoundingClientRect();
  return { x: box.left + box.width / 2, y: box.top + box.height / 2 };
}

/** A picture as it lies now, to be shown after the felt has changed under it. */
export function asItLies(svg) {
  const { left, top, width, height } = svg.getBoundingClientRect();
  return {
    width, height, x: left + width / 2, y: top + height / 2,
    get picture() {
      const copy = svg.cloneNode(true);
      Object.assign(copy.style, { width: `${width}px`, height: `${height}px` });
      return copy;
    },
  };
}

/** `stops` are places on the screen, each with the `ms` at which it is reached. */
export function fly(picture, stops, kind = "") {
  const flight = Object.assign(document.createElement("div"), { className: `flying ${kind}` });
  flight.append(picture);
  document.getElementById("flights").append(flight);
  const duration = stops.at(-1).ms;
  const frame = ({ x, y, ms, scale = 1, opacity = 1 }) => ({
    transform: `translate(${x}px, ${y}px) translate(-50%, -50%) scale(${scale})`,
    offset: ms / duration,
    easing: "ease-in-out",
    opacity,
  });
  const done = () => flight.remove();
  flight.animate(stops.map(frame), { duration, fill: "forwards" }).finished.then(done, done);
  return flight;
}
