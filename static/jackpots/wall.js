import { keepConnected } from "../site/connection.js";
import { tickMeters } from "./sign.js";

const wall = document.getElementById("wall");
wall.addEventListener("htmx:wsAfterMessage", tickMeters);
// A room's own jackpot may have more lines than the screen is laid out for.
const fit = () => (wall.style.scale = String(Math.min(1, document.body.clientHeight / wall.offsetHeight)));
new ResizeObserver(fit).observe(document.body);
keepConnected(wall, "Reconnecting… These amounts may be out of date.");
// Safari before 16.4 has only the prefixed one, and an iPhone has neither.
const page = document.documentElement;
const fillTheScreen = page.requestFullscreen ?? page.webkitRequestFullscreen;
document.getElementById("full-screen").addEventListener("click", () => fillTheScreen?.call(page));
