"""As much of Playwright's Page as tests/browser/dealers.py uses, over WebDriver.

Playwright drives only its own builds of Firefox and WebKit.
"""

import re
import time
from contextlib import contextmanager

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.actions.action_builder import ActionBuilder
from selenium.webdriver.common.actions.pointer_input import PointerInput

PATIENCE_S = 30
MATCHES = """
const matches = [...document.querySelectorAll(arguments[0])];
const shown = matches.filter((each) => {
  const { width, height } = each.getBoundingClientRect();
  return width && height && getComputedStyle(each).visibility === "visible";
});
"""
# The middle of the one match in sight, once it is at rest and nothing covers it. Or else why not.
AIM = f"""{MATCHES}
const answer = arguments[1];
if (shown.length !== 1) return answer(`${{shown.length}} in sight`);
const [element] = shown;
if (element.disabled) return answer("disabled");
const middle = () => {{
  const {{ x, y, width, height }} = element.getBoundingClientRect();
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
}};
const before = middle();
requestAnimationFrame(() => {{
  if (String(before) !== String(middle())) return answer("moving");
  const top = document.elementFromPoint(...before);
  if (element.contains(top)) return answer(before);
  element.scrollIntoView({{ block: "nearest", inline: "nearest" }});
  answer(`covered by ${{top?.cloneNode().outerHTML}}`);
}});
"""


class Keyboard:
    def __init__(self, driver):
        self.driver = driver

    def type(self, text):
        ActionChains(self.driver).send_keys(text).perform()

    def press(self, chord):
        keys = [self.key_named(name) for name in re.split(r"\+(?=.)", chord)]
        actions = ActionChains(self.driver)
        for key in keys:
            actions.key_down(key)
        for key in reversed(keys):
            actions.key_up(key)
        actions.perform()

    @staticmethod
    def key_named(name):
        if name == "Enter":
            return Keys.RETURN  # WebDriver's ENTER is the number pad's
        return name if len(name) == 1 else getattr(Keys, name.replace("Arrow", "").upper())


class Locator:
    def __init__(self, page, selector):
        self.page, self.css = page, selector.removesuffix(":visible")
        self.wanted = "matches" if self.css == selector else "shown"

    def ask(self, question):
        return self.page.driver.execute_script(f"{MATCHES} return {question}", self.css)

    def count(self):
        return self.ask(f"{self.wanted}.length")

    def is_visible(self):
        return self.ask("shown.length > 0")

    def is_hidden(self):
        return not self.is_visible()

    def all_inner_texts(self):
        return self.ask(f"{self.wanted}.map((each) => each.innerText)")

    def middle(self):
        return self.page.wait_for(
            lambda: self.page.driver.execute_async_script(AIM, self.css),
            f"aiming at {self.css}",
            good=lambda aim: isinstance(aim, list),
        )

    @contextmanager
    def pointer(self, kind):
        actions = ActionBuilder(self.page.driver, mouse=PointerInput(kind, kind), duration=0)
        yield actions.pointer_action.move_to_location(*self.middle())
        actions.perform()

    def click(self):
        with self.pointer("mouse") as mouse:
            mouse.click()

    def dblclick(self):
        with self.pointer("mouse") as mouse:
            mouse.double_click()

    def tap(self):
        with self.pointer(self.page.finger) as finger:
            finger.click()

    def drag_to(self, other):
        with self.pointer("mouse") as mouse:
            mouse.pointer_down().move_by(5, 5).move_to_location(*other.middle()).pointer_up()


class Page:
    finger = "touch"

    def __init__(self, driver):
        self.driver, self.keyboard = driver, Keyboard(driver)
        self.base_url = ""
        # WebKit's driver has no limit of its own, and would wait forever on a stuck page.
        driver.command_executor.client_config.timeout = 2 * PATIENCE_S

    def set_size(self, width, height):
        raise NotImplementedError

    def resize(self, width, height):
        self.set_size(width, height)
        self.wait_for(
            lambda: self.evaluate("[innerWidth, innerHeight]"),
            "sizing the page",
            good=lambda size: size == [width, height],
        )

    def screenshot(self, path):
        self.driver.save_screenshot(path)

    def goto(self, path):
        self.driver.get(self.base_url + path)
        assert self.locator("script[src='/faults.js']").count(), f"{path} is not watched for faults"

    def evaluate(self, expression):
        return self.driver.execute_script(f"return {expression}")

    def locator(self, selector):
        return Locator(self, selector)

    def wait_for(self, look, what, good=bool):
        deadline = time.monotonic() + PATIENCE_S
        while not good(seen := look()):
            faults = self.take_faults()
            assert not faults, faults  # after one, what is awaited may never come
            assert time.monotonic() < deadline, f"Gave up {what}: {seen}"
            time.sleep(0.02)
        return seen

    def wait_for_selector(self, selector):
        self.wait_for(self.locator(selector).is_visible, f"waiting for {selector}")

    def take_faults(self):
        """What faults.js has noted since this was last asked."""
        return self.driver.execute_script(
            "const { faults = '' } = sessionStorage; delete sessionStorage.faults; return faults"
        ).splitlines()
