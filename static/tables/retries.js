// Tells a dealer who presses again because nothing happened from one who is typing ahead.

/** @typedef {{ name: string, afterAPause: boolean }} Input A key or a tap. */
/** @typedef {{ verb: string, place?: string | null, figure: string }} Deed */
/** @typedef {{ inputs: Input[], deed?: Deed, pointed?: boolean }} Press
 * The inputs since the last action, any action that they make, and whether they moved the pointer. */

// Nobody notices that nothing has happened, and presses again, sooner than this.
export const PAUSE_MS = 250;

/** @param {Press} press @param {Press} earlier */
function hasTheSameKeys({ inputs, deed }, earlier) {
  const last = earlier.inputs.slice(-inputs.length);
  // One digit that makes no action is only the start of something.
  const isWhole = inputs.length > 1 || deed !== undefined || !/\d/.test(inputs[0].name);
  return isWhole && inputs.every(({ name }, at) => name === last[at]?.name);
}

/** The pointer moves on by itself after some actions, so the place differs only if the dealer has pointed.
 * @param {Press} press @param {Press} earlier */
function doesTheSame({ deed, pointed }, { deed: before }) {
  if (!deed || deed.verb !== before?.verb || deed.figure !== before.figure) return false;
  return !pointed || deed.place === before.place;
}

/** @param {Press} press @param {Press} earlier */
const repeats = (press, earlier) => hasTheSameKeys(press, earlier) || doesTheSame(press, earlier);

/**
 * Whether a press repeats one that has had no answer, and could have been made for that reason.
 * @param {Press} press
 * @param {Press[]} unanswered
 * @param {boolean} linkIsDown
 */
export function mayBeARetry(press, unanswered, linkIsDown) {
  const hadTimeToWonder = press.inputs.some((input) => input.afterAPause);
  const isHammered = linkIsDown && press.inputs.length === 1;
  if (!press.inputs.length || !(hadTimeToWonder || isHammered)) return false;
  return unanswered.some((earlier) => repeats(press, earlier));
}

/**
 * The keys that would follow this press, if the dealer were typing a whole run of presses again.
 * @param {Press} press
 * @param {Press[]} unanswered
 */
export function restOfTheRun(press, unanswered) {
  const repeated = unanswered.findLastIndex((earlier) => repeats(press, earlier));
  return unanswered.slice(repeated + 1).flatMap(({ inputs }) => inputs.map(({ name }) => name));
}
