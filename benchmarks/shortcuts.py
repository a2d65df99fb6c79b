"""Practiced dealers at the real page, who use the shortcuts and count each key or tap.

They know each right action, and read from the page only what a person sees: where the pointer is,
and what the entry box is asking for.
"""

from abc import ABC, abstractmethod
from time import monotonic, sleep
from typing import TYPE_CHECKING, Any, NamedTuple

from playwright.sync_api import Page

from games.engine.judge import RoundJudge
from games.engine.judge.actions import CARD, Action, Verb
from games.engine.judge.matching import right_action
from games.engine.steps import Duty, Place, Stage, Step
from games.jackpots.bank import RecordedBank
from games.jackpots.terminal import Key
from games.rules.game import MAIN

if TYPE_CHECKING:
    from trainer.tables.models import Sitting

_ONCE_IDLE = """async () => {
  while ("busy" in document.body.dataset) await new Promise((go) => setTimeout(go));
  const byId = (id) => document.getElementById(id);
  const pointed = document.querySelector(".pointed")?.dataset.place ?? "";
  const terminal = byId("terminal-panel")?.hidden === false;
  return [pointed, byId("entry").dataset.expects ?? "", terminal, byId("turn").dataset.turn];
}"""
_CENTER = """(selector) => {
  const seen = (e) => e.checkVisibility({visibilityProperty: true});
  const e = [...document.querySelectorAll(selector)].find(seen);
  if (!e) throw new Error(`Nothing to tap at ${selector}`);
  const box = (e.querySelector(".piles") ?? e).getBoundingClientRect();
  return [box.x + box.width / 2, box.y + box.height / 2];
}"""
_POINTED = (Verb.DEAL, Verb.CALL, Verb.TAKE, Verb.PUSH, Verb.PAY, Verb.REFUSE, Verb.TOSS)
_AT_A_SEAT = (Verb.TUCK, Verb.PARLAY)
_ROUND_KEYS = {Duty.START_ROUND: "stax-start", Duty.END_ROUND: "stax-end"}
_NO_DOUBLE_TAP_SECONDS = 0.55


class Seen(NamedTuple):
    pointed: str
    expects: str
    terminal_open: bool
    turn: str


class PracticedDealer(ABC):
    def __init__(self, page: Page) -> None:
        self.page, self.inputs = page, 0

    def look(self) -> Seen:
        return Seen(*self.page.evaluate(_ONCE_IDLE))

    def deal(self, sitting: "Sitting") -> None:
        """One whole round. A copy of it keeps step with the page, from the actions stored."""
        stored = sitting.rounds.get(finished=None)
        dealing, seen = stored.fresh_dealing(), self.look()
        while not dealing.finished:
            step = next(each for each in dealing.due if not each.is_silent)
            if step.stage is Stage.FIRST_DEAL and step.duty is Duty.DEAL:
                self.press("deal-lap")
            elif step.duty is Duty.DELIVER:
                self.choose(f'#piles [data-choice="{min(step.calls)}"]')
            elif step.duty is Duty.SET:
                for card in step.low:
                    self.choose(f'#to-set [data-card="{card.code}"]')
                self.press(step.duty)
            elif step.duty in _ROUND_KEYS and not seen.terminal_open:
                self.press(_ROUND_KEYS[step.duty])
            else:
                self.do(dealing, step, right_action(dealing, step), seen)
            before, seen = seen, self.look()
            if seen.turn == before.turn:
                raise RuntimeError(f"The page did not take: {step.prompt}")
            for taken in stored.actions.filter(turn__gte=before.turn):
                dealing.act(taken.as_taken, RecordedBank(taken.answers))

    @abstractmethod
    def press(self, control: str) -> None: ...

    @abstractmethod
    def choose(self, button: str) -> None:
        """Press a button on the felt, which has its own key."""

    @abstractmethod
    def do(self, dealing: RoundJudge, step: Step, action: Action, seen: Seen) -> None: ...


def _is_pointed_at(action: Action, seen: Seen) -> bool:
    if action.verb in _AT_A_SEAT:
        return seen.pointed.startswith(str(action.place.seat))
    if action.verb in (Verb.DEAL, Verb.CALL) and not action.place.seat:
        return seen.pointed.startswith("0-card") or seen.pointed == str(action.place)
    return action.verb not in _POINTED or seen.pointed == str(action.place)


def _is_whole(dealing: RoundJudge, call: Action) -> bool:
    """Whether the total goes in by itself, at its last digit."""
    return len(call.entry) == (1 if dealing.variant.game.table_hands else 2)


def _is_even_money(step: Step) -> bool:
    return bool(step.settlement and step.settlement.net == step.settlement.stake)


class ByKeys(PracticedDealer):
    def __init__(self, page: Page) -> None:
        super().__init__(page)
        read = (
            "(all, [by, key]) => all.map((e) => [e.dataset[by], e.dataset[key] ?? e.textContent])"
        )
        self.keys = dict(page.eval_on_selector_all("[data-key]", read, ["do", "key"]))
        self.spots = dict(page.eval_on_selector_all("[data-spot]", read, ["spot", "text"]))
        self.hands = dict(page.eval_on_selector_all("[data-hand-key]", read, ["handAt", "handKey"]))
        self.results = dict(page.eval_on_selector_all(".do-result", read, ["choice", "key"]))

    def type(self, *keys: str) -> None:
        for key in keys:
            self.page.keyboard.press(key if len(key) > 1 else key.lower())
            self.inputs += 1 + key.startswith("Shift")

    def press(self, control: str) -> None:
        self.type(self.keys[control])

    def choose(self, button: str) -> None:
        self.type(self.page.get_attribute(button, "aria-keyshortcuts") or "")

    def do(self, dealing: RoundJudge, step: Step, action: Action, seen: Seen) -> None:
        verb = action.verb
        if isinstance(verb, Key):
            self.use_the_terminal(dealing, verb, action, seen)
            return
        if not _is_pointed_at(action, seen):
            seen = self.point(action.place, seen)
        if verb is Verb.RESULT:
            self.type(self.results[action.said])
        elif verb is Verb.CALL and seen.expects == "total":
            self.type(*action.entry, *["Enter"] * (not _is_whole(dealing, action)))
        elif verb is Verb.PAY and _is_even_money(step):
            self.type(self.keys["size-in"], "Enter")
        elif verb is Verb.PAY and seen.expects == "amount":
            self.type(*action.entry, "Enter")
        elif action.entry:
            self.type(self.keys["take-part" if verb is Verb.TAKE else verb], *action.entry, "Enter")
        else:
            self.press(f"{verb}-next" if verb in (Verb.TAKE, Verb.PUSH) else verb)

    def point(self, place: Place, seen: Seen) -> Seen:
        if str(place) in self.hands:
            self.type(self.hands[str(place)])
            return self.look()
        if place.spot == CARD:
            self.type(
                *(["ArrowDown"] * (place.hand + 1), ["ArrowUp"] * (4 - place.hand))[place.hand > 1]
            )
            return self.look()
        at_the_seat = place.spot != MAIN and seen.pointed.startswith(str(place.seat))
        self.type(
            *[str(place.seat)] * (not at_the_seat), *filter(None, [self.spots.get(place.spot)])
        )
        if place.spot == MAIN:
            # A seat's digit is not yet known for one, so the page still shows the old pointer.
            return Seen(str(place), "", seen.terminal_open, seen.turn)
        return self.look()

    def use_the_terminal(self, dealing: RoundJudge, key: Key, action: Action, seen: Seen) -> None:
        from trainer.tables.felt.terminal import keyboard_keys

        opens, *keys = keyboard_keys(dealing, key, action)
        named = {"↓": "ArrowDown", "↑": "ArrowUp"}
        self.type(*[opens] * (not seen.terminal_open), *(named.get(each, each) for each in keys))


class ByTaps(PracticedDealer):
    """A finger on a touch screen. A swipe or a drag counts as one tap."""

    seconds_down = 0.0

    def __init__(self, page: Page) -> None:
        super().__init__(page)
        self.screen = page.context.new_cdp_session(page)
        self.last_tap = "", 0.0

    def touch(self, *points: list[float]) -> None:
        def send(kind: str, *at: list[float]) -> None:
            touches: list[Any] = [{"x": x, "y": y} for x, y in at]
            self.screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})

        send("touchStart", points[0])
        for point in points[1:]:
            send("touchMove", point)
        sleep(self.seconds_down)
        send("touchEnd")
        self.inputs += 1

    def center(self, selector: str) -> list[float]:
        point: list[float] = self.page.evaluate(_CENTER, selector)
        return point

    def tap(self, selector: str) -> None:
        on, at = self.last_tap
        if on == selector and "data-text" not in selector and "lap" not in selector:
            sleep(max(at + _NO_DOUBLE_TAP_SECONDS - monotonic(), 0))
        self.touch(self.center(selector))
        self.last_tap = selector, monotonic()

    def reach(self, place: Place) -> str:
        """A small screen shows one seat at a time."""
        if self.page.locator(f"#at-{place}").is_hidden():
            self.tap(f'#strip [data-to-seat="{place.seat}"]')
            self.look()
        return f"#at-{place}"

    def swipe(self, place: Place, down: int) -> None:
        x, y = self.center(self.reach(place))
        self.touch([x, y], [x, y + down / 2], [x, y + down])

    def press(self, control: str) -> None:
        self.tap(f"button[data-do={control}]")

    def choose(self, button: str) -> None:
        self.tap(button)

    def pad(self, figure: str) -> None:
        for digit in figure:
            self.tap(f'.pad [data-text="{digit}"]')

    def do(self, dealing: RoundJudge, step: Step, action: Action, seen: Seen) -> None:
        verb, place, there = action.verb, action.place, _is_pointed_at(action, seen)
        if isinstance(verb, Key):
            self.use_the_terminal(verb, action, seen)
        elif verb is Verb.RESULT:
            self.tap(f".do-result[data-choice={action.said}]")
        elif verb is Verb.DEAL and not there:
            self.touch(self.center("#shoe"), self.center(self.reach(place)))
        elif verb is Verb.TAKE or (verb is Verb.PAY and _is_even_money(step)):
            self.pad(action.entry if verb is Verb.TAKE else "")
            self.swipe(place, 60 if verb is Verb.TAKE else -60)
        else:
            if not there:
                self.tap(self.reach(place))
                seen = self.look()
            self.pad(action.entry)
            if not (verb is Verb.CALL and seen.expects == "total" and _is_whole(dealing, action)):
                self.press(verb)

    def use_the_terminal(self, key: Key, action: Action, seen: Seen) -> None:
        if not seen.terminal_open:
            self.press("terminal")
            self.look()
        choice = action.line or action.place.seat
        selector = f"#key-{key.value}{f'-{choice}' if choice else ''}"
        for _ in range(3 if key is Key.HAND else 0):
            if self.page.evaluate(_IN_THE_LIST, selector):
                break
            self.tap("[data-do=scroll-hands][data-step='1']")
            self.look()
        self.tap(selector)


_IN_THE_LIST = """(selector) => {
  const row = document.querySelector(selector), box = row.getBoundingClientRect();
  return document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2) === row;
}"""
