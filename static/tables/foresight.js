// How an action most likely leaves the table, from the action alone. It holds no answer, nothing
// is judged by it, and a wrong guess costs only a round trip.

import { hand } from "./hand.js";
import { foresee, glance } from "./known.js";
import { DEALER, IS_PITCHED, SEATS, SENSOR, seatOf, TABLE_HANDS } from "./pointer.js";

const firstCards = Number(document.getElementById("table").dataset.firstCards);
const playersToss = document.querySelector("button[data-do=toss]") !== null;
const SCREEN_AFTER = {
  start_round: "in_round", ok: "in_round", cancel_round: "idle", end_round: "idle", seat: "hands",
  hand: "hands", pending: "pending", pay_jackpot: "verify", agree: "agreed",
};

const handsAfter = (seat) => SEATS.filter((each) => each > seat && glance(`seat-${each}`, "places")).map((each) => `${each}-main-0`);
const clearChips = ({ place }) => void foresee(`at-${place}`, "chips", "");
const hasChips = (place) => glance(`at-${place}`, "chips");
const aLiveHand = ({ place }) => (place?.includes("-main-") && hasChips(place) ? place : handsAfter(0).find(hasChips));

const faceDown = () => SEATS.filter((seat) => glance(`seat-${seat}`, "face-down"));
const UNSEEN = "unseen";

// Each gives the place that it leads the pointer to, if it does.
const EFFECTS = {
  pay: clearChips,
  take: clearChips,
  push: clearChips,
  refuse: clearChips,
  burn: ({ entry }) => void (TABLE_HANDS.length && foresee("shoe", "turned-up", entry ? "" : "yes")),
  piles: () => void foresee("piles", "dealt", "yes"),
  deliver() {
    foresee("piles", "dealt", "");
    for (const place of handsAfter(0)) foresee(`seat-${seatOf(place)}`, "face-down", "yes");
  },
  set: () => void foresee("to-set", "cards", ""),
  open({ place }) {
    const seat = faceDown().includes(seatOf(place)) ? seatOf(place) : faceDown().at(-1);
    foresee(`seat-${seat}`, "face-down", "");
    return seat && `${seat}-main-0`;
  },
  turn({ place }) {
    if (IS_PITCHED && !glance("dealer", "face-down")) return foresee(`at-${place}`, "face-down", ""), place;
    if (IS_PITCHED) foresee("dealer", "face-down", "");
    foresee("to-set", "cards", UNSEEN);
    const next = TABLE_HANDS.find((place) => glance(`at-${place}`, "face-down"));
    if (next) return foresee(`at-${next}`, "face-down", ""), next;
    const toChooseFrom = Array.from({ length: playersToss ? firstCards : 0 }, (_, card) => `0-card-${card}`);
    foresee("dealer", "places", [DEALER, ...toChooseFrom].join(" "));
    return DEALER;
  },
  toss: () => (foresee("dealer", "places", DEALER), DEALER),
  split: aLiveHand,
  stand: (action) => (action.place === DEALER || TABLE_HANDS.includes(action.place) ? action.place : aLiveHand(action)),
  agree: () => `${glance("terminal", "named")}-${SENSOR}-0`,
  deal({ place }) {
    const cards = Number(glance(`at-${place}`, "cards")) + 1;
    foresee(`at-${place}`, "cards", cards);
    if (IS_PITCHED && cards === firstCards && glance("turn", "first-deal")) foresee(place === DEALER ? "dealer" : `at-${place}`, "face-down", "yes");
    if (TABLE_HANDS.includes(place) && cards <= firstCards) foresee(`at-${place}`, "face-down", "yes");
    if (place !== (TABLE_HANDS.at(-1) ?? DEALER) || cards !== firstCards) return;
    foresee("turn", "first-deal", "");
    if (playersToss) foresee("turn", "tossing", handsAfter(0)[0] ?? "");
  },
  call({ place }) {
    if (place === glance("turn", "tossing")) foresee("turn", "tossing", handsAfter(seatOf(place))[0] ?? "");
  },
  sweep() {
    foresee("turn", "first-deal", "yes");
    for (const place of [DEALER, ...TABLE_HANDS, ...handsAfter(0)]) foresee(`at-${place}`, "cards", 0);
    return "";
  },
  pause: () => void foresee("turn", "paused", "yes"),
  resume: () => void foresee("turn", "paused", ""),
  seat: ({ place }) => void (foresee("terminal", "named", seatOf(place)), foresee("terminal", "line", "")),
  hand: ({ entry }) => void foresee("terminal", "line", entry),
  back: () => void foresee("terminal", "screen", glance("terminal", "screen") === "hands" ? "in_round" : "hands"),
  end_round: () => void foresee("terminal", "lit", ""),
};

/** The reply to expect. A drill's next question is most like its last. */
export function likelyReply(action) {
  const { verb } = action;
  if (SCREEN_AFTER[verb]) foresee("terminal", "screen", SCREEN_AFTER[verb]);
  const isAnswer = glance("coach", "asked-at") && ["pay", "take", "push", "sweep", "set", "deliver"].includes(verb);
  const led = isAnswer ? undefined : EFFECTS[verb]?.({ ...action, place: verb === "seat" ? action.place : hand.place });
  return { answer: "done", notice: "", here: led ?? hand.place, foreseen: true };
}
