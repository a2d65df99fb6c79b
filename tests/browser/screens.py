"""What every screen owes a finger and an eye. TRAINER_SCREENSHOTS=FOLDER keeps the pictures."""

import os

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

PHONE, ON_ITS_SIDE, TABLET, DESKTOP = (360, 740), (844, 390), (768, 1024), (1366, 768)
ZOOMED = (683, 384)  # DESKTOP at 200%
IN_A_BROWSER = (360, 620)  # less a phone's address bar and buttons
SMALL = (PHONE, ON_ITS_SIDE, TABLET, ZOOMED, IN_A_BROWSER, (740, 360))
FINGER = {"has_touch": True, "is_mobile": True}

MEASURE = """() => {
  const within = document.querySelector("dialog[open]") ?? document.body;
  const all = (selector, first = Boolean) => [...within.querySelectorAll(selector)].filter(first)
    .filter((e) => e.checkVisibility({visibilityProperty: true}) && !e.closest(".unseen, .flights"));
  const name = (e) => `${e.id || e.className} ${e.textContent.slice(0, 20)}`;
  const controls = all("button:enabled, a, summary, input").filter((e) => !e.closest("[inert], .replay .in-play"));
  const isSmall = (e) => Math.min(e.offsetWidth, e.offsetHeight) < 40;
  const isCovered = (e) => {
    const box = e.getBoundingClientRect();
    const top = document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
    return !e.contains(top) && !e.closest(".hand-list, .coach, .columns, .entry") && !top?.matches(".card, .card *");
  };
  const speaks = (e) => [...e.childNodes].some((n) => n.nodeType === 3 && n.data.trim());
  const scales = (selector) => all(selector).map((svg) => svg.getScreenCTM()).map(({a, b}) => Math.hypot(a, b));
  const page = document.documentElement;
  return {
    small: controls.filter(isSmall).map(name),
    covered: controls.filter(isCovered).map(name),
    faint: all(":not(svg *)", speaks).filter((e) => parseFloat(getComputedStyle(e).fontSize) < 12).map(name),
    spilt: all(".control, .key, .tube, .bar, .columns").filter((e) => e.scrollWidth > e.clientWidth + 1).map(name),
    page: [page.scrollWidth, page.scrollHeight],
    card: Math.min(1, ...scales(".held .cards, .boxes .cards, #dealer .cards, .of-hands .cards")) * 100,
    chip: Math.min(1, ...scales(".seat .chips, .piece .chips")) * 40,
    felt: Math.max(0, ...scales(".seat .chips")),
    // A pay that is worked out has its figures under it, and need not be counted.
    tray: Math.min(9, ...scales(".spread svg:not(.worked-cut svg)")),
  };
}"""


def skip_painting(context):
    """Keep Chromium from drawing pixels that no test reads, which takes a quarter of the time.

    A transparent page is still laid out, animated and hit by the pointer in the usual way.
    """
    if not os.environ.get("TRAINER_SCREENSHOTS"):
        context.add_init_script(
            """document.adoptedStyleSheets = [new CSSStyleSheet()];
            document.adoptedStyleSheets[0].replaceSync("@media screen { html { opacity: 0 } }");"""
        )


def axe_violations(page):
    """What axe finds. The page is painted meanwhile, or axe would pass over its contrast."""
    if not page.evaluate("'axe' in window"):  # loading it is slow, so a page keeps it
        page.evaluate(Axe().axe_script)
    return page.evaluate(
        """async () => {
          const unpainted = document.adoptedStyleSheets.splice(0);
          const { violations } = await axe.run({resultTypes: ["violations"]});
          document.adoptedStyleSheets = unpainted;
          return violations;
        }"""
    )


def serious_problems(page):
    return [
        (each["id"], each["nodes"][0]["html"])
        for each in axe_violations(page)
        if each["impact"] in ("serious", "critical")
    ]


def wait_for_stillness(page):
    expect(page.locator(".flying")).to_have_count(0)


def resize(page, size, name=""):
    page.set_viewport_size({"width": size[0], "height": size[1]})
    # Paytables are fitted to the new size just before it is painted.
    page.evaluate("new Promise((go) => requestAnimationFrame(() => requestAnimationFrame(go)))")
    if name and (folder := os.environ.get("TRAINER_SCREENSHOTS")):
        page.screenshot(path=f"{folder}/{name}-{size[0]}x{size[1]}.png")


def check_small(page, name, sizes=SMALL):
    before, faults = page.viewport_size, []
    wait_for_stillness(page)
    for size in sizes:
        resize(page, size, name)
        seen = page.evaluate(MEASURE)
        found = {kind: seen[kind] for kind in ("small", "covered", "faint", "spilt") if seen[kind]}
        if seen["page"] != list(size):
            found["scrolls"] = seen["page"]
        if seen["card"] < 28 or seen["chip"] < 16:
            found["too small to read"] = seen["card"], seen["chip"]
        if seen["tray"] < seen["felt"] - 0.01:
            found["tray smaller than the bet"] = seen["tray"], seen["felt"]
        faults += [(size, found)] * bool(found)
    assert not faults, f"{name}: {faults}"
    resize(page, (before["width"], before["height"]))
