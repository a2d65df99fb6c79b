// What the page knows of the table. While replies are on their way that is partly a guess, so each
// fact read is noted and goes with the next action, which the server takes only if they all hold.

const foreseen = new Map();
const guesses = new Map();
let turn = { ...document.getElementById("turn").dataset };
let guessing = false;

const camel = (name) => name.replace(/-./g, (dash) => dash[1].toUpperCase());

/** The last reply that said anything of the table. */
export const lastTurn = () => turn;
export const learnTurn = (state) => (turn = state);

/** For making a guess, and never for deciding what a key does. */
export function glance(id, name) {
  const shown = id === "turn" ? turn : document.getElementById(id)?.dataset;
  return foreseen.get(`${id} ${name}`) ?? shown?.[camel(name)] ?? "";
}

export function guess(id, name, value) {
  if (guessing) guesses.set(`${id} ${name} ${value}`, [id, name, value]);
  return value;
}

/** An element's data attribute. `sentAs` is its id with a blank in it. */
export const fact = (id, name, sentAs = id) => guess(sentAs, name, glance(id, name));
export const has = (id, name, sentAs = id) => guess(sentAs, name, glance(id, name) !== "");
export const foresee = (id, name, value) => foreseen.set(`${id} ${name}`, String(value));
export const isGuessing = () => guessing;

/** The guesses behind the action being sent. Whatever follows it is a guess too. */
export function takeGuesses() {
  const made = [...guesses.values()];
  guesses.clear();
  guessing = true;
  guess("turn", "answer", "done");
  return made;
}

export function stopGuessing() {
  foreseen.clear();
  guesses.clear();
  guessing = false;
}
