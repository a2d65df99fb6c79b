// What the page knows of the table: the facts that the server sends with every reply. While replies
// are on their way that is partly a guess, so each fact read is noted and goes with the next action,
// which the server takes only if they all hold.

const foreseen = new Map();
const guesses = new Map();
let facts = {};
let guessing = false;

const camel = (name) => name.replace(/-./g, (dash) => dash[1].toUpperCase());

/** Takes in the reply that is on the page, and gives what it says of the turn. */
export function readReply() {
  facts = JSON.parse(document.getElementById("turn").dataset.facts);
  const named = Object.entries(facts.turn).map(([name, value]) => [camel(name), value]);
  return { notice: "", ...Object.fromEntries(named), turn: Number(facts.turn.turn), pages: facts.pages };
}

/** For making a guess, and never for deciding what a key does. */
export const glance = (id, name) => foreseen.get(`${id} ${name}`) ?? facts[id]?.[name] ?? "";

/** Fills the blanks in a place, as the server does. */
export const filledIn = (text) => text.replace(/\{(\S+) (\S+)\}/g, (_, id, name) => glance(id, name));

export function guess(id, name, value) {
  if (guessing) guesses.set(`${id} ${name} ${value}`, [id, name, value]);
  return value;
}

/** `sentAs` is the fact's subject with a blank in it. */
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

/** The table as it was when the page was made. */
export const onLoading = readReply();
