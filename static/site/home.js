// Picking another table. Only its options wait for the server, so nothing chosen meanwhile is lost.

const form = document.getElementById("sit-down");

function offerPlayers(seats) {
  const choices = [...form.elements.players];
  if (Number(form.elements.players.value) > seats) choices[seats - 1].checked = true;
  for (const choice of choices) choice.closest("label").hidden = Number(choice.value) > seats;
}

form.querySelector(".games").addEventListener("change", ({ target: { dataset: table } }) => {
  offerPlayers(Number(table.seats));
  document.getElementById("picked-name").textContent = table.name;
  document.getElementById("picked-rules").href = table.rules;
  // The last table's options must not be sent with this one.
  const options = document.getElementById("options");
  options.setAttribute("aria-busy", "true");
  for (const option of options.querySelectorAll("select")) option.disabled = true;
});
