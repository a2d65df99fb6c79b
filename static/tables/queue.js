// Keys and taps act at once and in order, and their actions are sent without waiting for replies.
// Each runs against the table as the ones before it should leave it. Where that turns out wrong,
// the hand goes back to the last action that was taken, and the keys since then are run again.

import * as entry from "./entry.js";
import { hand } from "./hand.js";
import { lastTurn, learnTurn, stopGuessing, takeGuesses } from "./known.js";

const MOST_IN_FLIGHT = 24;
const LONGEST_MESSAGE = 4000;
const TAKES_NO_TURN = ["pause", "resume", "time", "hint"];

let unanswered = []; // oldest first
let answered = null; // the one before them, with its reply
let waiting = [];
let abandoned = 0; // replies still to come for actions that have been run again
let inDoubt = -1; // the last turn sent on a socket that died, which may yet arrive
let post = null;
let firstRun = false;
let page = { read() {}, draw() {} };

export const isIdle = () => !unanswered.length;
export const repliesOwed = () => unanswered.length;
export const isFirstRun = () => firstRun;
export const nothingTypedAhead = () => !waiting.length;
export const drawWith = (hooks) => (page = hooks);

function run(job) {
  try {
    job();
  } catch (error) {
    reportError(error);
  }
}

function workThrough() {
  while (waiting.length) {
    const job = waiting.shift();
    unanswered.at(-1)?.later.push(job);
    run(job);
  }
  postWhatWillGo();
  page.draw();
}

export function enqueue(job) {
  page.read();
  waiting.push(job);
  firstRun = true;
  workThrough();
  firstRun = false;
}

/**
 * The last thing that a job does. `then` gets the reply that `foresee` expects now, and the real
 * one later, unless the server bears the guess out first.
 */
export function send(action, foresee, then) {
  const last = unanswered.at(-1);
  const turn = last ? last.turn + !TAKES_NO_TURN.includes(last.verb) : Number(lastTurn().turn);
  const guesses = takeGuesses();
  const text = JSON.stringify({ turn, ...action, ...(guesses.length && { guesses }) });
  unanswered.push({ turn, verb: action.verb, text, then, hand: { ...hand }, later: [], posted: false });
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

function goBack() {
  const { then, reply, later } = answered;
  abandoned += unanswered.filter((sent) => sent.posted).length;
  waiting = [...later, ...unanswered.flatMap((sent) => sent.later)];
  Object.assign(hand, answered.hand);
  [unanswered, answered] = [[], null];
  stopGuessing();
  run(() => then(reply));
  workThrough();
}

/** A turn that has moved on means that only the replies were lost. */
function catchUp(state) {
  const wanted = state.paused ? "pause" : "resume";
  const wasTaken = ({ turn, verb }) => turn <= inDoubt && (turn < Number(state.turn) || verb === wanted);
  while (unanswered.length && wasTaken(unanswered[0])) {
    answered = { ...unanswered.shift(), reply: { ...state, answer: "done", notice: "" } };
    abandoned += answered.posted;
  }
}

/** After a break, a test asks a new question. Nothing that was meant for the old one may answer it. */
function dropWhatWasReplaced(state) {
  if (!state.replaced || state.round === lastTurn().round) return false;
  abandoned += unanswered.filter((sent) => sent.posted).length;
  [unanswered, answered, waiting] = [[], null, []];
  stopGuessing();
  learnTurn(state);
  entry.clear();
  hand.holding = false;
  return true;
}

/** Another page has moved the table on. */
export function heard(state) {
  dropWhatWasReplaced(state);
  learnTurn(state);
}

export function connected(poster, state) {
  post = poster;
  dropWhatWasReplaced(state);
  learnTurn(state);
  catchUp(state);
  if (answered) goBack();
  else postWhatWillGo();
}

export function disconnected() {
  inDoubt = unanswered.findLast((sent) => sent.posted)?.turn ?? inDoubt;
  for (const sent of unanswered) sent.posted = false;
  [post, abandoned] = [null, 0];
}

export function replied(reply) {
  if (abandoned) return void (abandoned -= 1);
  if (!unanswered.length) return;
  page.read();
  unanswered[0].posted = false;
  if (dropWhatWasReplaced(reply)) return;
  if (reply.answer === "misread") return goBack();
  learnTurn(reply);
  const [first] = unanswered;
  if (reply.answer === "stale") catchUp(reply);
  if (unanswered[0] === first) answered = { ...unanswered.shift(), reply };
  if (reply.answer === "done" && unanswered[0]?.posted) postWhatWillGo();
  else goBack();
}
