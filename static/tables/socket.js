// The table's socket. One action is in flight at a time, and is resent until it is answered.

import { keepConnected } from "../site/connection.js";

const table = document.getElementById("table");
let socket = null;
let inFlight = null;
let lastSeen = document.getElementById("turn");

export const turn = () => document.getElementById("turn").dataset;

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
    table.dataset.connected = "";
    // A turn that has moved on means that only the reply was lost.
    if (inFlight?.number < Number(state.turn)) answer("done");
    else if (inFlight) socket.sendImmediately(inFlight.text);
  } else if (inFlight && state.answer !== "news") {
    answer(state.answer);
  }
}

export function connect({ beforeSwap, afterSwap, afterNews }) {
  table.addEventListener("htmx:wsOpen", ({ detail }) => (socket = detail.socketWrapper));
  table.addEventListener("htmx:wsClose", () => delete table.dataset.connected);
  table.addEventListener("htmx:wsBeforeMessage", beforeSwap);
  table.addEventListener("htmx:wsAfterMessage", () => {
    // A message from the meters leaves the turn as it was.
    if (lastSeen.isConnected) return afterNews();
    lastSeen = document.getElementById("turn");
    try {
      afterSwap();
    } finally {
      received();
    }
  });
  keepConnected(table, "Reconnecting… Your round is saved.");
}
