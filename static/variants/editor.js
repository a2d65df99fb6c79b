// Asks before a page with unsaved edits is left.

const sheet = document.getElementById("sheet");
let unsaved = "unsaved" in sheet.dataset;
sheet.addEventListener("input", () => (unsaved = true));
sheet.addEventListener("submit", ({ submitter }) => (unsaved &&= Boolean(submitter?.formTarget)));
window.addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
