// Everything that the dealer has in hand between actions. It is one flat record, whose values are
// replaced and never changed, so that a copy of it is a moment to go back to.

export const hand = {
  place: null, // where the dealer is pointing
  sentAs: null, // the same, with a blank for the server to fill while the place is only foreseen
  holding: false, // a card from the shoe
  figure: "",
  selected: false, // the next digit or chip replaces the entry
  orSeat: null, // the selected digit names this seat, if a figure is typed in its place
  cut: [],
  askedFor: null, // the verb that is waiting for its figure
  inTheBox: false,
  expected: null, // "total", "amount", "count" of cards to burn, or null where a digit is a seat
  tapped: false, // the pointer was put there by hand, so digits are meant for that place
  fromKeys: false,
  digitsInARow: 0,
  calledAlready: false, // a total has just gone in by itself
  picking: null, // the low cards that are picked, and the order that the cards were moved into
  pickingFrom: "", // the cards that it is about
  terminalOpen: false,
  terminalScreen: "",
  terminalAskedFor: false,
  notice: { words: "" },
};

/** A notice that `stays` is up until the next key or tap. One that was `typedPast` outlasts later replies. */
export function notify(words, { stays = false, typedPast = false } = {}) {
  hand.notice = { words, stays, typedPast };
}
