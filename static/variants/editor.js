// The editor's page: what follows each reply, and asking before unsaved edits are left.

import "../site/only-if.js";
import "./preview.js";

const sheet = document.getElementById("sheet");
let unsaved = "unsaved" in sheet.dataset;
sheet.addEventListener("input", ({ target }) => (unsaved ||= target.id !== "tried"));
sheet.addEventListener("submit", ({ submitter }) => (unsaved &&= Boolean(submitter?.formTarget)));
window.addEventListener("beforeunload", (event) => unsaved && event.preventDefault());

// On a phone, the buttons and the keyboard would cover the hand that is being tried.
document.getElementById("tried")?.addEventListener("focus", ({ target }) => {
  if (matchMedia("(max-width: 62rem)").matches) target.scrollIntoView();
});

// A reply never swaps an input, so what it says about one is copied across.
function followTheReply() {
  const faulty = new Set([...sheet.querySelectorAll("[data-faults]")].map((each) => each.dataset.faults));
  for (const input of sheet.querySelectorAll("[aria-describedby^=part-]")) {
    input.ariaInvalid = faulty.has(input.name || input.dataset.cell) ? "true" : null;
  }
  for (const hint of sheet.querySelectorAll("[data-suggests]")) {
    const input = sheet.elements[hint.dataset.suggests];
    if (input && !input.value) input.placeholder = hint.textContent;
  }
  const arising = document.getElementById("part-points").dataset.points.split(" ");
  for (const point of sheet.querySelectorAll("[data-point]")) point.hidden = !arising.includes(point.dataset.point);
}
document.addEventListener("htmx:afterRequest", followTheReply);
followTheReply();

sheet.addEventListener("click", ({ target }) => {
  if (!target.dataset.shows) return;
  const first = [...sheet.querySelectorAll(target.dataset.shows)].find((each) => each.getClientRects().length && !each.closest("details:not([open]) > :not(summary)"));
  first?.scrollIntoView({ block: "center" });
  first?.focus({ preventScroll: true });
});
