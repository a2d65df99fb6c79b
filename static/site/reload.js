// A choice that the whole page depends on loads the page again with it.

for (const choice of document.querySelectorAll("[data-reloads]")) {
  choice.addEventListener("change", () => (location.search = new URLSearchParams({ [choice.name]: choice.value })));
}
