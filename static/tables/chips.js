// Chips drawn in the browser: in the trays, on the strip and in motion.

const SVG = "http://www.w3.org/2000/svg";
const A_STACK = 20;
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

/** Drawn no taller than a cut, with its count on it. */
function fullStack(color) {
  const svg = stack(Array(5).fill(color));
  svg.insertAdjacentHTML("beforeend", `<rect x="7" y="21" width="26" height="18" rx="6" fill="#0b0d12"/><text x="20" y="35.5" fill="#fff" font-size="16" font-weight="700" text-anchor="middle">${A_STACK}</text>`);
  return svg;
}

/** Broken down as a dealer proves a bet: by color, highest first, in cuts. */
export function spread(colors) {
  const stacks = [];
  for (const [color, { label, cut }] of tubes) {
    for (let left = colors.filter((each) => each === color).length, count; left > 0; left -= count) {
      count = left >= A_STACK ? A_STACK : Math.min(left, cut);
      stacks.push({ color, words: `${count} × ${label}`, svg: count === A_STACK ? fullStack(color) : stack(Array(count).fill(color)) });
    }
  }
  return stacks;
}
