// What a dealer is told when something that they did at this page does not count.

/** @typedef {import("./retries.js").Deed} Deed */

const MOST_NAMED = 4;

export const RETRY =
  "You repeated a press while the table was waiting. The repeat and anything after it did not count. Check the table, then go on.";
export const MOVED_ON = "The table moved on in another tab or on another device.";
export const AFTER_A_REFUSAL = "What you pressed after it did not count. Correct it, then go on.";
export const RELOADED = "The page was reloaded while the table was waiting.";

/** @param {string} figure */
export const isANumber = (figure) => /^[\d$.,]+$/.test(figure);

/** As its button names it, with the figure, and the place if it needs one.
 * @param {Deed} deed */
function inWords({ verb, place, figure }) {
  const itsOwn = `:is(:not([data-choice]), [data-choice="${CSS.escape(figure)}"])`;
  const label = document.querySelector(`button[data-do="${verb}"]${itsOwn}`)?.firstChild?.textContent ?? verb;
  const seat = place?.match(/^\d/)?.[0];
  const where = seat === "0" ? " (dealer)" : ` (seat ${seat})`;
  return `${label}${isANumber(figure) ? ` ${figure}` : ""}${seat ? where : ""}`;
}

/** @param {string} cause @param {Deed[]} deeds */
export function didNotCount(cause, deeds) {
  const more = deeds.length > MOST_NAMED ? [`and ${deeds.length - MOST_NAMED} more`] : [];
  const named = [...deeds.slice(0, MOST_NAMED).map(inWords), ...more].join(", ");
  return `${cause} What you did here did not count${named ? `: ${named}` : ""}. Check the table, then go on.`;
}
