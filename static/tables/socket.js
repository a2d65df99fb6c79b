// The table's socket. One action is in flight at a time, and is resent until it is answered.

const GO_ELSEWHERE = 4401;
// htmx reconnects by itself after these close codes, and only these.
const RETRIED_BY_HTMX = [1006, 1011, 1012, 1013];

const table = document.getElementById("table");
const banner = document.getElementById("connection");
let socket = null;
let failures = 0;
let inFlight = null;

export const turn = () => document.getElementById("turn").dataset;

const backOff = () => Math.min(250 * 2 ** failures, 4000) * (0.5 + Math.random() / 2);

/** Resolves with the server's answer, once its fragments are on the page. */
export function send(action) {
  return new Promise((resolve) => {
    const number = Number(turn().turn);
    inFlight = { number, text: JSON.stringify({ turn: number, ...action }), resolve };
    if ("connected" in table.dataset) socket.sendImmediately(inFlight.text);
  });
}

function answer(kind) {
  const { resolve } = inFlight;
  inFlight = null;
  resolve(kind);
}

function received() {
  const state = turn();
  if (state.answer === "whole") {
    failures = 0;
    banner.textContent = "";
    table.dataset.connected = "";
    // A turn that has moved on means that only the reply was lost.
    if (inFlight?.number < Number(state.turn)) answer("done");
    else if (inFlight) socket.sendImmediately(inFlight.text);
  } else if (inFlight && state.answer !== "news") {
    answer(state.answer);
  }
}

function closed({ detail }) {
  delete table.dataset.connected;
  if (detail.event.code === GO_ELSEWHERE) return location.reload();
  failures += 1;
  banner.textContent = "Reconnecting… Your round is saved.";
  if (!RETRIED_BY_HTMX.includes(detail.event.code)) {
    setTimeout(detail.socketWrapper.reconnect, backOff());
  }
}

export function connect({ beforeSwap, afterSwap }) {
  htmx.config.wsReconnectDelay = backOff;
  table.addEventListener("htmx:wsOpen", ({ detail }) => (socket = detail.socketWrapper));
  table.addEventListener("htmx:wsClose", closed);
  table.addEventListener("htmx:wsBeforeMessage", beforeSwap);
  table.addEventListener("htmx:wsAfterMessage", afterSwap);
  table.addEventListener("htmx:wsAfterMessage", received);
  // Connect only now that someone is listening.
  table.setAttribute("ws-connect", table.dataset.socket);
  htmx.process(table);
}
