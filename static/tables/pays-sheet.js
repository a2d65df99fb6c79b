// What a small screen has no room to print on the felt, copied into a sheet when it is asked for.

import { hand } from "./hand.js";
import { keyOf } from "./pointer.js";

const PRINTED = ".felt :is(.sign, .pay-panel, .paytables > *, .standing-flag, .limits), .bar .score";

export function openPays() {
  const spot = hand.place?.split("-")[1];
  const wager = keyOf(spot)?.dataset.tokeOn || spot;
  const copies = [...document.querySelectorAll(PRINTED)].map((printed) => {
    const section = document.createElement("section");
    const copy = printed.cloneNode(true);
    for (const named of copy.querySelectorAll("[id]")) named.remove();
    section.append(...(copy.matches("div") ? copy.childNodes : [copy]));
    section.classList.toggle("first", wager !== undefined && printed.dataset.wager === wager);
    return section;
  }).filter((section) => section.children.length);
  const sheet = document.getElementById("pays");
  const pages = sheet.querySelector(".pages");
  pages.replaceChildren(...copies);
  sheet.onclose = () => pages.replaceChildren();
  sheet.showModal();
}
