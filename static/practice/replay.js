// Steps through a replay with the keyboard, and lights the place that each step concerns.

import { followTheKeyboard, nameOf, showOwnLetters } from "../site/key-places.js";
import { browseByStrip, showSeat } from "../tables/strip.js";

const LINKS = { ArrowLeft: "back", ArrowRight: "forward", Home: "first", End: "last", M: "next-slip" };

function lightThePlace() {
  const { place } = document.getElementById("moment").dataset;
  document.getElementById(`at-${place}`)?.classList.add("pointed");
  showSeat(place.split("-")[0]);
  showOwnLetters();
}

document.addEventListener("keydown", (event) => {
  const link = document.getElementById(LINKS[nameOf(event)]);
  if (!link || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  link.click();
});
document.addEventListener("htmx:afterSettle", lightThePlace);
browseByStrip();
followTheKeyboard();
lightThePlace();
