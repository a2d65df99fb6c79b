// Instructions that do not fit above the felt say so, and a tap opens them over it.

const SPARE_PX = 6; // less than this hides only padding
const frame = () => document.querySelector(".coaching");

/** Closes the instructions, and notes whether some of their words are out of sight. */
export function fitInstructions() {
  const [around, words] = [frame(), document.getElementById("coach")];
  if (!around || !words) return;
  around.classList.remove("opened");
  requestAnimationFrame(() => around.classList.toggle("cut-off", words.scrollHeight > words.clientHeight + SPARE_PX));
}

/** @param {MouseEvent} event */
function clicked({ target }) {
  const onTheWords = target instanceof Element && target.closest(".cut-off") && !target.closest("button, summary");
  if (onTheWords) frame()?.classList.toggle("opened");
  else frame()?.classList.remove("opened");
}

export function listenToReading() {
  document.addEventListener("click", clicked);
  addEventListener("resize", fitInstructions);
}
