// The grid shows one page of people, so printing it prints tonight's whole list in its place.
const paper = document.querySelector("[data-printed-list]");

function fillThePaper() {
  if (!(paper instanceof HTMLElement)) return;
  // A browser prints as soon as this returns, so the request cannot be left to finish later.
  const request = new XMLHttpRequest();
  request.open("GET", paper.dataset.printedList ?? "", false);
  request.send();
  const page = new DOMParser().parseFromString(request.responseText, "text/html");
  const list = page.getElementById("tonight");
  if (list) paper.replaceChildren(list);
}

window.addEventListener("beforeprint", fillThePaper);
window.matchMedia("print").addEventListener("change", (media) => media.matches && fillThePaper());
