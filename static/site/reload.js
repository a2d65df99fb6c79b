// A choice that the whole page depends on loads the page again, with whatever is typed so far.

for (const choice of document.querySelectorAll("[data-reloads]")) {
  choice.addEventListener("change", () => {
    const typed = [...new FormData(choice.form)].filter(([name, value]) => value && name !== "csrfmiddlewaretoken");
    location.search = new URLSearchParams(typed);
  });
}
