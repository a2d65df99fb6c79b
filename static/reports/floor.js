import { keepConnected } from "../site/connection.js";

// The server says at most once a second that something changed, so look again after that second.
const QUIET_MS = 1100;
const floor = document.getElementById("floor");
const refresh = () => htmx.trigger("#tables", "stale");

floor.addEventListener("htmx:wsAfterMessage", () => setTimeout(refresh, QUIET_MS));
keepConnected(floor, "Reconnecting… This list may be out of date.");
