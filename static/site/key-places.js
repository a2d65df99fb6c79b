// Keys are known by where they lie, and named by what a US keyboard prints there. This finds that
// name for a key press, and what the user's own keyboard prints in the same place.

import { recall, remember } from "./remembered.js";

const US = "QWERTYUIOP[]ASDFGHJKLZXCVBNM,./-=;";
const MARKS = { Semicolon: ";", BracketLeft: "[", BracketRight: "]", Comma: ",", Period: ".", NumpadDecimal: ".", Slash: "/", Minus: "-", Equal: "=" };
// Few browsers will say what the layout is, so one telling key gives the rest. Each is in the order
// of US, after the place of its question mark.
const LAYOUTS = [
  ["/", US],
  ["M", "AZERTYUIOP^$QSDFGHJKLWXCVBN,;:!)=M"],
  ["-", "QWERTZUIOPÜ+ASDFGHJKLYXCVBNM,.-ß´Ö"],
  ["7", "ЙЦУКЕНГШЩЗХЪФЫВАПРОЛДЯЧСМИТЬБЮ.-=Ж"],
  ["", ";ςΕΡΤΥΘΙΟΠ[]ΑΣΔΦΓΗΞΚΛΖΧΨΩΒΝΜ,./-=΄"],
  ["", "/'קראטוןםפ][שדגכעיחלךזסבהנמצתץ.-=ף"],
];
let own = recall("keys")?.length === US.length ? recall("keys") : US;
let pressedAny = false;
let relabel = () => {};

const capital = (letter) => (letter !== "ς" && letter.toUpperCase().length === 1 ? letter.toUpperCase() : letter);
const placeOf = (code) => /^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? MARKS[code];

/** One character, or a name such as Enter. A key with no known place goes by what it types. */
export function nameOf({ code, key }) {
  const typesNothing = key.length > 1 && !["Dead", "Process", "Unidentified"].includes(key);
  return typesNothing ? key : (placeOf(code) ?? (key.length > 1 ? key : capital(key)));
}

function adopt(letters) {
  if (letters === own) return;
  remember("keys", (own = letters));
  relabel();
}

function learn({ code, key, shiftKey, ctrlKey, altKey, metaKey }) {
  if (key.length !== 1 || ctrlKey || altKey || metaKey || code.startsWith("Numpad")) return;
  const [place, letter] = [placeOf(code), capital(key)];
  const at = US.indexOf(place);
  if (key === "?" && own === US) return adopt(LAYOUTS.find(([asks]) => asks === place)?.[1] ?? own);
  if (at < 0 || (shiftKey && key.toLowerCase() === key.toUpperCase()) || own[at] === letter) return;
  pressedAny = true;
  // Marks differ between layouts whose letters are the same, so only a letter's place tells.
  const known = /[A-Z]/.test(place) && LAYOUTS.find(([, letters]) => letters[at] === letter);
  adopt(known ? known[1] : own.slice(0, at) + letter + own.slice(at + 1));
}

export function showOwnLetters() {
  for (const key of document.querySelectorAll("kbd")) {
    const [, shift, name] = /^(Shift\+)?([^.,])$/.exec(key.dataset.us ?? key.textContent) ?? [];
    if (!US.includes(name)) continue;
    const label = (shift ?? "") + own[US.indexOf(name)];
    if (label === key.textContent) continue;
    key.dataset.us ??= key.textContent;
    key.textContent = label;
  }
}

export async function followTheKeyboard() {
  (relabel = showOwnLetters)();
  document.addEventListener("keydown", learn, { capture: true });
  const map = await navigator.keyboard?.getLayoutMap().catch(() => null);
  if (!map) return;
  const byPlace = new Map([...map].map(([code, letter]) => [placeOf(code), capital(letter)]));
  const letters = [...US].map((place) => (byPlace.get(place)?.length === 1 ? byPlace.get(place) : place)).join("");
  // For a non-Latin layout it gives the Latin one beside it, so that tells nothing.
  if (letters !== US && !pressedAny) adopt(letters);
}
