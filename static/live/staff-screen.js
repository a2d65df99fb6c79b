// The projector and the instructor's screen: fetches whatever has changed when the socket says so.

import { keepConnected } from "../site/connection.js";

// A whole class may answer within a second, and one look covers them all.
const QUIET_MS = 300;
/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const socket = byId("staff-socket");
let isResting = false;
let isStale = false;

function refresh() {
  isStale = isResting;
  if (isResting) return;
  isResting = true;
  byId("refresh").dispatchEvent(new Event("stale"));
  setTimeout(() => {
    isResting = false;
    if (isStale) refresh();
  }, QUIET_MS);
}

document.addEventListener("click", (event) => {
  const button = /** @type {Element} */ (event.target).closest("form button");
  if (!(button instanceof HTMLElement)) return;
  // The second click of a double click would land on the button that took the first one's place.
  const isWanted = event.detail < 2 && (!button.dataset.confirm || confirm(button.dataset.confirm));
  if (!isWanted) event.preventDefault();
});
document.addEventListener("htmx:afterRequest", (event) => {
  const { detail } = /** @type {CustomEvent} */ (event);
  if (detail.requestConfig.verb !== "post") return;
  if (detail.successful) return refresh();
  byId("refusal").textContent = "That did not reach the class. Please press it again.";
});
socket.addEventListener("htmx:wsAfterMessage", refresh);
keepConnected(socket, "Reconnecting… The class is saved.");
