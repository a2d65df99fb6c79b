// Controls that leave the round as it is, and so do not wait their turn in the queue.

import { openPays } from "./pays-sheet.js";
import { toggleMute } from "./sound.js";
import { scrollHands } from "./terminal.js";

export const ASIDES = {
  keys: () => document.getElementById("keys").showModal(),
  pays: openPays,
  mute: toggleMute,
  "scroll-hands": scrollHands,
};
