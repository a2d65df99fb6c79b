// Shows each bet's box for an amount only when the answer above it needs one.
for (const bet of document.querySelectorAll(".dealer-did")) {
  const show = () => {
    const did = /** @type {HTMLInputElement | null} */ (bet.querySelector(":checked"))?.value;
    for (const box of bet.querySelectorAll("[data-if]"))
      box.toggleAttribute("hidden", box.getAttribute("data-if") !== did);
  };
  show();
  bet.addEventListener("change", show);
  // A tap goes on to the amount. An arrow key only moves among the answers.
  bet.querySelector("label")?.addEventListener("click", (event) => {
    if (!event.detail) return;
    event.preventDefault();
    /** @type {HTMLInputElement} */ (bet.querySelector("[value=paid]")).checked = true;
    show();
    /** @type {HTMLElement} */ (bet.querySelector("[data-if=paid] input")).focus();
  });
}
