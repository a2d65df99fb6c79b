// A room's own paytables, fitted to the felt. Only the browser knows how wide its names come out.

const FITS = ["roomy", "close"];
const PAGED_REMS = [1.25, 1.2, 1.1, 1, 0.9, 0.8, 0.7];

const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;

function holdsItsPanels(side) {
  const [room, endSeat] = [side, side.querySelector(".end-seat")].map((e) => e.getBoundingClientRect());
  return [...side.querySelectorAll(".pay-panel")].every((panel) => {
    const box = panel.getBoundingClientRect();
    const inside = box.top >= room.top - 1 && box.left >= room.left - 1 && box.right <= room.right + 1;
    return inside && !meet(box, endSeat) && panel.scrollWidth <= panel.clientWidth + 1;
  });
}

class FeltPays extends HTMLElement {
  #resized = new ResizeObserver(() => this.#fit());

  connectedCallback() {
    this.onclick = ({ target }) => this.turnTo(target.closest("button")?.value);
    this.turnTo(this.querySelector("button").value);
    this.turnTo(this.closest("[data-about]")?.dataset.about.split("-")[1]);
    this.#resized.observe(this.closest(".felt"));
  }

  disconnectedCallback() {
    this.#resized.disconnect();
  }

  /** Where they will not all go on at once, they are shown one at a time. */
  #fit() {
    if (!this.getClientRects().length) return; // a small screen shows them in a sheet
    for (const fit of FITS) {
      this.dataset.fit = fit;
      if ([...this.querySelectorAll(".pay-side")].every(holdsItsPanels)) return;
    }
    this.dataset.fit = "paged";
    this.#sizePage();
  }

  #sizePage() {
    const page = this.querySelector(".turned-to");
    for (const rems of PAGED_REMS) {
      this.style.fontSize = `${rems}rem`;
      if (page.offsetHeight <= this.offsetHeight) return;
    }
  }

  turnTo(wager) {
    const tabs = [...this.querySelectorAll("button")];
    if (!tabs.some((tab) => tab.value === wager && tab.ariaPressed !== "true")) return;
    for (const tab of tabs) tab.ariaPressed = tab.value === wager;
    for (const panel of this.querySelectorAll(".pay-panel")) panel.classList.toggle("turned-to", panel.dataset.wager === wager);
    if (this.dataset.fit === "paged") this.#sizePage();
  }
}

customElements.define("felt-pays", FeltPays);
