// Chips drawn in the browser: in the trays, on the strip and in motion.

const SVG = "http://www.w3.org/2000/svg";
const TALLEST = 5;
const tubes = new Map([...document.querySelectorAll(".tube")].map((t) => [t.dataset.color, t.dataset]));

export const colorsIn = (text) => text?.match(/\S+/g) ?? [];
export const changeFor = (color) => colorsIn(tubes.get(color).change);

export function picture(width, height, scale, parts) {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  svg.setAttribute("width", `${width * scale}em`);
  svg.setAttribute("height", `${height * scale}em`);
  svg.setAttribute("aria-hidden", "true");
  for (const [art, y, x = 0] of parts) {
    const use = svg.appendChild(document.createElementNS(SVG, "use"));
    use.setAttribute("href", `#${art}`);
    use.setAttribute("x", x);
    use.setAttribute("y", y);
  }
  return svg;
}

export function stack(colors) {
  const parts = colors.map((color, up) => [`chip-${color}`, (colors.length - 1 - up) * 5]);
  return picture(40, 19 + colors.length * 5, 0.1, parts);
}

/** Broken down as a dealer proves a bet: by color, highest first, in fives. */
export function spread(colors) {
  const stacks = [];
  for (const [color, { label }] of tubes) {
    for (let left = colors.filter((each) => each === color).length; left > 0; left -= TALLEST) {
      const count = Math.min(left, TALLEST);
      stacks.push({ color, words: `${count} × ${label}`, svg: stack(Array(count).fill(color)) });
    }
  }
  return stacks;
}
