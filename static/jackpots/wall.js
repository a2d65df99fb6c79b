import { keepConnected } from "../site/connection.js";
import { tickMeters } from "./sign.js";

const wall = document.getElementById("wall");
wall.addEventListener("htmx:wsAfterMessage", tickMeters);
keepConnected(wall, "Reconnecting… These amounts may be out of date.");
document.getElementById("full-screen").addEventListener("click", () => document.documentElement.requestFullscreen());
