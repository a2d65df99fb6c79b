// Entering cards by tapping a rank and then a suit. Each hand keeps its cards in a hidden input.
/** @type {Record<string, string>} */
const NAMES = {
  S: "spades",
  H: "hearts",
  D: "diamonds",
  C: "clubs",
  T: "10",
  J: "jack",
  Q: "queen",
  K: "king",
  A: "ace",
  JK: "joker",
};
const SVG = "http://www.w3.org/2000/svg";
const form = /** @type {HTMLFormElement} */ (document.getElementById("floor-hand"));
const lit = /** @type {HTMLInputElement} */ (form.elements.namedItem("lit"));
let rank = "";

/** @param {string} selector */
const all = (selector) => /** @type {HTMLElement[]} */ ([...form.querySelectorAll(selector)]);
const hands = () => all("[data-hand]");
const litHand = () => hands()[Number(lit.value)] ?? hands()[0];
const isSplit = () => hands().length > 2;
/** @param {HTMLElement} hand */
const inputOf = (hand) => /** @type {HTMLInputElement} */ (hand.querySelector("input"));
/** @param {HTMLElement} hand */
const cardsOf = (hand) => inputOf(hand).value.split(" ").filter(Boolean);
/** @param {HTMLElement} hand */
const partsOf = (hand) => /** @type {HTMLElement[]} */ ([...hand.querySelectorAll(".tapped")]);
/** @param {HTMLElement} part */
const sizeOf = (part) => Number(part.dataset.size ?? Number.POSITIVE_INFINITY);
/** @param {HTMLElement} hand */
const isFull = (hand) => cardsOf(hand).length >= partsOf(hand).reduce((sum, part) => sum + sizeOf(part), 0);

/** @param {HTMLElement} hand */
function light(hand) {
  lit.value = String(hands().indexOf(hand));
}

/** @param {string} code */
function picture(code) {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", "0 0 100 140");
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", NAMES[code] ?? `${NAMES[code[0]] ?? code[0]} of ${NAMES[code[1]]}`);
  svg.appendChild(document.createElementNS(SVG, "use")).setAttribute("href", `#card-${code}`);
  return svg;
}

function draw() {
  const players = hands().slice(0, -1);
  for (const [at, hand] of players.entries())
    hand.querySelector("b")?.replaceChildren(isSplit() ? `Hand ${at + 1}` : (hand.dataset.name ?? ""));
  for (const hand of hands()) {
    hand.querySelector("button")?.setAttribute("aria-pressed", String(hand === litHand()));
    const pictures = cardsOf(hand).map(picture);
    for (const part of partsOf(hand)) part.replaceChildren(...pictures.splice(0, sizeOf(part)));
  }
  for (const key of all("[data-rank]")) key.setAttribute("aria-pressed", String(key.dataset.rank === rank));
  for (const key of all("[data-suit]")) key.setAttribute("aria-disabled", String(!rank));
  for (const key of all("[data-most-hands]"))
    key.toggleAttribute("disabled", players.length >= Number(key.dataset.mostHands));
  for (const line of all("[data-hint-here]")) {
    const { hint = "", splitHint } = litHand().dataset;
    line.textContent = (isSplit() && splitHint) || hint;
  }
}

/** @param {string[]} cards */
function hold(cards) {
  const input = inputOf(litHand());
  input.value = cards.join(" ");
  input.dispatchEvent(new Event("change", { bubbles: true }));
}

/**
 * Add a card to the lit hand. Once that is full, the next card starts the hand after it.
 * @param {string} card
 */
function add(card) {
  const open = hands()
    .slice(hands().indexOf(litHand()))
    .find((hand) => !isFull(hand));
  if (!open) return;
  light(open);
  hold([...cardsOf(open), card]);
}

/** Take back the last card, or else a split hand that has none. */
function undo() {
  const hand = litHand();
  if (cardsOf(hand).length || !isSplit() || !hand.nextElementSibling) return hold(cardsOf(hand).slice(0, -1));
  hand.remove();
  light(hands()[hands().length - 2]);
  hold(cardsOf(litHand()));
}

function split() {
  const last = hands()[hands().length - 2];
  const added = /** @type {HTMLElement} */ (last.cloneNode(true));
  inputOf(added).value = "";
  last.after(added);
  light(added);
}

/** Keep the hand in the address, so that a reload or Back loses nothing. */
function remember() {
  const typed = [...new FormData(form)].filter(([, value]) => value).map(([name, value]) => [name, String(value)]);
  history.replaceState(null, "", `?${new URLSearchParams(typed)}`);
}

form.addEventListener("click", (event) => {
  const key = /** @type {Element} */ (event.target).closest("#cards button");
  if (!(key instanceof HTMLElement)) return;
  const hand = key.closest("[data-hand]");
  if (hand instanceof HTMLElement) light(hand);
  else if (key.dataset.suit && rank) add(rank + key.dataset.suit);
  else if (key.dataset.card) add(key.dataset.card);
  else if (key.dataset.mostHands) split();
  else if ("undo" in key.dataset && !rank) undo();
  rank = key.dataset.rank ?? "";
  draw();
});
form.addEventListener("change", remember);
form.addEventListener("submit", remember);
form.addEventListener("htmx:afterSettle", draw);
draw();
form.querySelector("[aria-invalid]")?.scrollIntoView({ block: "center" });
if (form.querySelector("[role=alert]")) form.querySelector(".onward")?.scrollIntoView({ block: "end" });
