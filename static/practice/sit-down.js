// Picking another table. Only its options wait for the server, so nothing chosen meanwhile is lost.

/** @param {string} selector */
const inputs = (selector) => /** @type {HTMLInputElement[]} */ ([...document.querySelectorAll(selector)]);

/** @param {number} seats */
function offerPlayers(seats) {
  const choices = inputs("[name=players]");
  if (choices.slice(seats).some((choice) => choice.checked)) choices[seats - 1].checked = true;
  for (const choice of choices) choice.closest("label")?.toggleAttribute("hidden", Number(choice.value) > seats);
}

/** @param {HTMLInputElement} table */
function pick(table) {
  offerPlayers(Number(table.dataset.seats));
  document.getElementById("picked-name")?.replaceChildren(table.dataset.name ?? "");
  document.getElementById("picked-rules")?.setAttribute("href", table.dataset.rules ?? "");
  // The last table's options and drills must not be sent with this one.
  document.getElementById("options")?.setAttribute("aria-busy", "true");
  for (const stale of inputs("#options select, #drills button")) stale.disabled = true;
}

for (const table of inputs(".games input")) table.addEventListener("change", () => pick(table));
