import { keepConnected } from "../site/connection.js";
import { browseByStrip, showSeat } from "../tables/strip.js";

const table = document.getElementById("table");

function followTheDealer() {
  showSeat(document.getElementById("turn").dataset.here.split("-")[0]);
  // The trainee sees only the hand or bet that a question is about.
  document.querySelector(".next")?.classList.remove("next");
  document.getElementById(`at-${document.getElementById("coach").dataset.askedAt}`)?.classList.add("next");
}

table.addEventListener("htmx:wsAfterMessage", followTheDealer);
browseByStrip();
followTheDealer();
keepConnected(table, "Reconnecting…");
