// A choice that the whole page depends on loads the page again, with whatever is typed so far.

function reload({ currentTarget: form }) {
  const typed = [...new FormData(form)].filter(([name, value]) => value && name !== "csrfmiddlewaretoken");
  location.search = new URLSearchParams(typed);
  // On a slow link the old page is still there to type in.
  form.addEventListener("input", reload);
}

for (const { form } of document.querySelectorAll("[data-reloads]")) {
  form.addEventListener("change", (event) => event.target.matches("[data-reloads]") && reload(event));
}
