import { keepConnected } from "../site/connection.js";
import { browseByStrip, showSeat } from "../tables/strip.js";

const table = document.getElementById("table");
const followTheDealer = () => showSeat(document.getElementById("turn").dataset.here.split("-")[0]);

table.addEventListener("htmx:wsAfterMessage", followTheDealer);
browseByStrip();
followTheDealer();
keepConnected(table, "Reconnecting…");
