// The forms work without this. It keeps the check-all in step with its rows, and stops a double click.
for (const form of document.querySelectorAll("form.needs")) {
  const all = /** @type {HTMLInputElement | null} */ (form.querySelector("[name=all]"));
  const rows = /** @type {HTMLInputElement[]} */ ([...form.querySelectorAll("[name=rows]")]);
  const show = () => form.classList.toggle("none-checked", !rows.some((row) => row.checked));
  form.addEventListener("change", (event) => {
    if (!all) return;
    if (event.target === all) {
      for (const row of rows) row.checked = all.checked;
    }
    all.checked = rows.every((row) => row.checked);
    show();
  });
  window.addEventListener("pageshow", show);
  show();

  // A second request for slips would replace the page that holds the first one's links.
  let sent = Number.NEGATIVE_INFINITY;
  form.addEventListener("submit", (event) => {
    if (event.timeStamp - sent < 3000) event.preventDefault();
    else sent = event.timeStamp;
  });
}
