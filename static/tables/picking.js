// Picking the two low cards of a hand, and moving its cards about. A card goes by the number that
// it was shown with, from 1 up, wherever it is moved to. The table and a live class both use this.

/** @typedef {{ picked: number[], order: number[], last: number }} Picking */

const LOW_CARDS = 2;
const DRAG_PX = 10;
const CARD = ".to-pick button";
export const PICK_TWO = "Pick the two cards for the low hand first. Then press “Set”.";

/** @param {number} count @returns {Picking} */
export const untouched = (count) => ({
  picked: [],
  order: Array.from({ length: count }, (_, at) => at + 1),
  last: 0,
});

/** @param {Picking} picking */
export const isReady = (picking) => picking.picked.length === LOW_CARDS;

/**
 * A picked card is put back, and a third takes the place of the first.
 * @param {Picking} picking @param {number} card @returns {Picking}
 */
export function withPick(picking, card) {
  const { picked, order } = picking;
  if (!order.includes(card)) return picking;
  const others = picked.filter((each) => each !== card);
  return { order, last: card, picked: picked.includes(card) ? others : [...others, card].slice(-LOW_CARDS) };
}

/** @param {Picking} picking @param {number} card @param {number} by places to the right @returns {Picking} */
export function withMove(picking, card, by) {
  if (!picking.order.includes(card)) return picking;
  const order = picking.order.filter((each) => each !== card);
  order.splice(Math.max(picking.order.indexOf(card) + by, 0), 0, card);
  return { ...picking, order };
}

/**
 * What a key does to the cards, or null if it is not for them.
 * @param {Picking} picking @param {string} key @returns {Picking | null}
 */
export function withKey(picking, key) {
  if (/^\d$/.test(key)) return withPick(picking, Number(key));
  if (key === "Backspace") return { ...picking, picked: picking.picked.slice(0, -1) };
  if (key === "Escape") return { ...picking, picked: [] };
  const by = { ArrowLeft: -1, ArrowRight: 1 }[key];
  return by ? withMove(picking, picking.last, by) : null;
}

export const cardButtons = () => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(CARD)]);

/** @param {Picking} picking */
export function drawPicking({ picked, order }) {
  for (const button of cardButtons()) {
    const card = Number(button.dataset.choice);
    button.setAttribute("aria-pressed", String(picked.includes(card)));
    button.style.order = String(order.indexOf(card));
  }
}

/** @param {(card: number, by: number) => void} move is told each time that a dragged card passes another */
export function listenToDrags(move) {
  /** @type {{ button: HTMLElement, x: number, moved: boolean } | null} */
  let drag = null;
  let wasDragged = false;
  document.addEventListener("pointerdown", ({ target, clientX }) => {
    /** @type {HTMLElement | null} */
    const button = /** @type {Element} */ (target).closest(CARD);
    [drag, wasDragged] = [button && { button, x: clientX, moved: false }, false];
  });
  document.addEventListener("pointermove", ({ clientX }) => {
    if (!drag || (!drag.moved && Math.abs(clientX - drag.x) < DRAG_PX)) return;
    const { button } = drag;
    const [before, by] = [button.offsetLeft, Math.round((clientX - drag.x) / button.offsetWidth)];
    if (by) move(Number(button.dataset.choice), by);
    drag.x += button.offsetLeft - before;
    drag.moved = true;
    // A finger that only slips still picks the card.
    wasDragged ||= button.offsetLeft !== before;
    button.style.translate = `${clientX - drag.x}px`;
  });
  const drop = () => {
    drag?.button.style.removeProperty("translate");
    drag = null;
  };
  document.addEventListener("pointerup", drop);
  document.addEventListener("pointercancel", drop);
  document.addEventListener("click", (event) => wasDragged && event.detail && event.stopPropagation(), true);
}
