// Keys and taps act at once and in order, and their actions are sent without waiting for replies.
// Each runs against the table as the ones before it should leave it. Where that turns out wrong,
// the hand goes back to the last action that was taken, and the keys since then are run again.

import { AFTER_A_REFUSAL, MOVED_ON, RETRY, didNotCount, isANumber } from "./dropped.js";
import * as entry from "./entry.js";
import { hand, notify } from "./hand.js";
import { onLoading, stopGuessing, takeGuesses } from "./known.js";
import { PAUSE_MS, mayBeARetry, restOfTheRun } from "./retries.js";

const MOST_IN_FLIGHT = 24;
const LONGEST_MESSAGE = 4000;
const TAKES_NO_TURN = ["pause", "resume", "time", "hint"];

// The server keeps, under this name, how far this page's own actions have been taken.
export const PAGE = Math.random().toString(36).slice(2, 12);

let table = onLoading; // as of the last reply that this page has acted on
let unanswered = []; // actions, oldest first
let answered = null; // the one before them, with its reply
let toRun = []; // inputs
let pressing = { inputs: [] }; // the inputs since the last action, and the hand before them
let held = []; // a press that may be a retry, and all that follows it
let heldThroughSilence = false;
let stillToRepeat = []; // the keys that would make it a retry of several presses
let ignoring = false; // the rest of a run of keys whose start was dropped
let lastInputAt = -Infinity;
let abandoned = 0; // replies still to come for actions that have been run again
let post = null;
let linkIsDown = false;
let linkIsSilent = false;
let firstRun = false;
let page = { read() {}, draw() {}, arrive() {} };

export const isIdle = () => !unanswered.length;
export const repliesOwed = () => unanswered.length;
export const isFirstRun = () => firstRun;
export const nothingTypedAhead = () => !toRun.length;
export const isHoldingKeys = () => held.length > 0;
export const drawWith = (hooks) => (page = hooks);

const turnAfter = ({ turn, deed }) => turn + !TAKES_NO_TURN.includes(deed.verb);
const nextTurn = () => (unanswered.length ? turnAfter(unanswered.at(-1)) : table.turn);

/** What was in hand at each turn that the table may now be at, with the action that was made there. */
export const moments = () => [...unanswered.map(({ turn, hand, deed }) => ({ turn, hand, deed })), { turn: nextTurn(), hand }];

function run(job) {
  try {
    job();
  } catch (error) {
    reportError(error);
  }
}

/** A retry would act on whatever comes next, so it waits to see whether the link is working. */
function holdIfARetry(deed) {
  const press = { inputs: pressing.inputs, deed, pointed: hand.place !== pressing.hand?.place };
  if (!firstRun || held.length || !mayBeARetry(press, unanswered, linkIsDown)) return false;
  const last = unanswered.at(-1);
  last.later = last.later.filter((input) => !pressing.inputs.includes(input));
  [held, heldThroughSilence] = [[...pressing.inputs], linkIsDown || linkIsSilent];
  stillToRepeat = restOfTheRun(press, unanswered);
  return true;
}

function runInput(input) {
  if (!pressing.inputs.length) pressing.hand = { ...hand };
  if (input.name) pressing.inputs.push(input);
  unanswered.at(-1)?.later.push(input);
  run(input.job);
  holdIfARetry();
  if (firstRun && held.length) Object.assign(hand, pressing.hand);
}

function workThrough() {
  while (toRun.length) runInput(toRun.shift());
  if (isIdle() && held.length) return releaseWhatWasHeld();
  postWhatWillGo();
  page.draw();
}

function tellOfADrop(words, reason = table.answer === "refused" ? table.notice : "") {
  ignoring = true;
  notify(`${reason} ${words}`.trim(), { stays: true });
}

function releaseWhatWasHeld() {
  if (heldThroughSilence) tellOfADrop(RETRY);
  else toRun = held;
  held = [];
  workThrough();
}

/** Keys that begin as earlier ones did, and go straight on differently, are new work after all. */
function holdToo(input) {
  held.push(input);
  if (input.afterAPause) stillToRepeat = [];
  if (!stillToRepeat.length || stillToRepeat.shift() === input.name) return;
  [toRun, held, pressing] = [held, [], { inputs: [] }];
  workThrough();
}

/** `name` says which key or tap it is. A job that the page starts by itself has none. */
export function enqueue(job, name = "") {
  page.read();
  const input = { job, name, afterAPause: Boolean(name) && performance.now() - lastInputAt >= PAUSE_MS };
  ignoring &&= !input.afterAPause;
  if (name && !ignoring && hand.notice.stays) notify("");
  if (held.length && name) holdToo(input);
  else if (held.length) unanswered.at(-1).later.push(input);
  else if (!(ignoring && name)) toRun.push(input);
  firstRun = true;
  workThrough();
  firstRun = false;
  if (name) lastInputAt = performance.now();
}

/**
 * The last thing that a job does. `then` gets the reply that `foresee` expects now, and the real
 * one later, unless the server bears the guess out first.
 */
export function send(action, deed, foresee, then) {
  if (holdIfARetry(deed)) return;
  const [turn, guesses] = [nextTurn(), takeGuesses()];
  const text = JSON.stringify({ turn, ...action, page: PAGE, ...(guesses.length && { guesses }) });
  unanswered.push({ turn, deed, inputs: pressing.inputs, text, then, hand: { ...hand }, later: [], posted: false });
  pressing = { inputs: [] };
  then(foresee());
}

function postWhatWillGo() {
  for (const [at, sent] of unanswered.slice(0, post ? MOST_IN_FLIGHT : 0).entries()) {
    // With too many guesses to send, it waits until they are facts.
    if (at && sent.text.length > LONGEST_MESSAGE) return;
    if (!sent.posted) post(sent.text);
    sent.posted = true;
  }
}

function abandonTheRest() {
  abandoned += unanswered.filter((sent) => sent.posted).length;
  [unanswered, answered, pressing] = [[], null, { inputs: [] }];
  stopGuessing();
}

function goBack() {
  const { then, reply, later } = answered;
  toRun = [...later, ...unanswered.flatMap((sent) => sent.later)];
  Object.assign(hand, answered.hand);
  abandonTheRest();
  run(() => then(reply));
  workThrough();
}

/** Whether the dealer paused after a mistyped number, and went on only because the link had yet to say so. */
function wouldHaveSeenTheRefusal() {
  const { reply, deed } = answered;
  if (!reply.figureAtFault || !isANumber(deed.figure) || !unanswered.length) return false;
  return [answered, ...unanswered].some(({ later }) => later.some((input) => input.afterAPause));
}

/** The actions behind a mistyped number would go on without it, and be marked for that. */
function stopAtTheRefusal() {
  [answered.later, held] = [[], []];
  for (const sent of unanswered) sent.later = [];
  goBack();
  tellOfADrop(AFTER_A_REFUSAL);
}

/** Passes over the actions that the table has taken, and whose replies were lost. */
function catchUp(state) {
  const wanted = state.paused ? "pause" : "resume";
  const wasTaken = ({ turn, deed }) => turn < Number(state.pages[PAGE] ?? 0) || (deed.verb === wanted && turn === state.turn);
  while (unanswered.length && wasTaken(unanswered[0])) {
    answered = { ...unanswered.shift(), reply: { ...state, answer: "done", notice: "" } };
    abandoned += answered.posted;
    table = { ...table, turn: turnAfter(answered) };
  }
}

/** After a break, a test asks a new question. */
const isReplaced = (state) => Boolean(state.replaced) && state.round !== table.round;

/** Nothing that was meant for one turn may be done at another. True if the table has left this page behind. */
function dropIfMovedOn(state, expectedTurn) {
  const replaced = isReplaced(state);
  const movedOn = replaced || state.turn !== expectedTurn;
  table = state;
  if (!movedOn) return false;
  const [deeds, hadMore] = [unanswered.map((sent) => sent.deed), held.length || !entry.isEmpty()];
  abandonTheRest();
  held = [];
  page.arrive(state);
  if (!replaced && (deeds.length || hadMore)) tellOfADrop(didNotCount(MOVED_ON, deeds), "");
  return true;
}

/** News of another page. With replies owed, the next of them says where this page stands. */
export function heard(state) {
  if (isIdle() || isReplaced(state)) dropIfMovedOn(state, table.turn);
}

export function connected(poster, state) {
  [post, linkIsDown] = [poster, false];
  catchUp(state);
  if (dropIfMovedOn(state, unanswered[0]?.turn ?? table.turn)) return;
  if (answered) goBack();
  else postWhatWillGo();
}

export function disconnected() {
  for (const sent of unanswered) sent.posted = false;
  [post, abandoned, linkIsDown, heldThroughSilence] = [null, 0, true, true];
}

/** Whether a reply is overdue. */
export function silent(isSilent) {
  linkIsSilent = isSilent;
  heldThroughSilence ||= isSilent;
}

export function replied(reply) {
  if (abandoned) return void (abandoned -= 1);
  if (!unanswered.length) return;
  page.read();
  const [first] = unanswered;
  first.posted = false;
  if (reply.answer === "stale") catchUp(reply);
  if (reply.answer === "done") answered = { ...unanswered.shift(), reply };
  const expectedTurn = reply.answer === "done" ? turnAfter(first) : (unanswered[0]?.turn ?? table.turn);
  if (dropIfMovedOn(reply, expectedTurn)) return;
  if (unanswered[0] === first && reply.answer !== "misread") answered = { ...unanswered.shift(), reply };
  if (reply.answer === "done" && unanswered[0]?.posted) postWhatWillGo();
  else if (wouldHaveSeenTheRefusal()) stopAtTheRefusal();
  else goBack();
}
