// The table's socket: hands each reply to the queue, once its fragments are on the page.

import { keepConnected } from "../site/connection.js";
import { readReply } from "./known.js";
import * as queue from "./queue.js";

const table = document.getElementById("table");
let lastSeen = document.getElementById("turn");

export function connect({ beforeSwap, afterSwap, afterMeters }) {
  let link;
  table.addEventListener("htmx:wsClose", () => {
    delete table.dataset.connected;
    queue.disconnected();
  });
  table.addEventListener("htmx:wsBeforeMessage", beforeSwap);
  table.addEventListener("htmx:wsAfterMessage", () => {
    // A message from the meters leaves the turn as it was.
    if (lastSeen.isConnected) return afterMeters();
    lastSeen = document.getElementById("turn");
    const state = readReply();
    if (state.answer === "whole") {
      table.dataset.connected = "";
      queue.connected(link.send, state);
    } else if (state.answer === "news") {
      queue.heard(state);
    } else {
      link.answered();
      queue.replied(state);
    }
    afterSwap(state);
  });
  link = keepConnected(table, "Reconnecting… Your round is saved. You do not need to press again.", {
    words: "Waiting for the table… You do not need to press again.",
    changed: queue.silent,
  });
}
