"""Dealers who work the real page, each with one kind of input."""

import re
from time import monotonic

from playwright.sync_api import expect

from games.core.chips import by_color, fewest_chips
from games.engine.judge.actions import Verb
from games.engine.judge.matching import right_action
from games.jackpots.terminal import Key
from trainer.tables.models import Sitting
from trainer.tables.table import Table

# As the trainee's guide gives them.
KEYS = {
    "shuffle": "n", "burn": "y", "refuse": "r", "close": "b", "insurance": "i", "peek": "l",
    "parlay": "a", "split": "v", "toss": "v", "tuck": "k", "turn": "o", "floor": "f", "sweep": "x",
    "deal": "d", "take": "t", "call": "c", "push": "u", "stand": "s", "pay": "p", "check": "k",
    "piles": "d", "open": "l",
}  # fmt: skip
SPOT_KEYS = {
    "match_up": "q", "match_down": "w", "lucky_3": "q", "bonus_4": "w", "bet_the_set": "q",
    "lucky_break": "q", "lucky_lucky": "w", "buster": "q", "in_between": "w",
    "insurance": "e", "bonus": "g", "stax": "a", "twins": "q",
    "tie": "q", "dragon_player": "w", "dragon_banker": "e", "dragon_7": "w", "panda_8": "e",
    "fortune": "q", "pai_gow_insurance": "w",
}  # fmt: skip
RESULT_KEYS = {"player": "j", "tie": "k", "banker": "l"}
TERMINAL_KEYS = {"start_round": "s", "cancel_round": "x", "end_round": "e", "back": "Backspace"}
HANDS = (
    "star", "spade", "heart", "diamond", "both_suited", "both_blackjack", "suited_blackjack",
    "blackjack", "any_ace",
)  # fmt: skip
WORK_KEYS = {
    "spread": "a", "burn": "y", "refuse": "r", "prove": "v", "check_id": "i", "check_list": "l",
    "ask_signal": "g", "sign": "n", "challenge": "e", "lay": "q", "show": "o", "sweep": "x",
    "floor": "f", "tax_form": "w", "deal": "d", "drop": "b", "call": "Enter", "push": "u",
    "check": "k", "pay": "p",
}  # fmt: skip
POINTED = ("deal", "take", "call", "push", "pay", "tuck", "refuse", "parlay", "toss", "open")
CHOSEN = (Verb.RESULT, Verb.DELIVER, Verb.NAME)  # each answer has its own button


def is_pointed(action):
    return action.verb.value in POINTED or (action.verb is Verb.TURN and action.place.seat)


def button_for(action):
    choice = f'[data-choice="{action.call}"]' if action.verb in CHOSEN else ""
    return f"button[data-do={action.verb.value}]{choice}"


class Dealer:
    def __init__(self, page, sitting):
        self.page, self.sitting = page, sitting
        page.goto(f"/tables/{sitting.pk}/")
        self.wait_for_socket()

    def wait_for_socket(self):
        self.page.wait_for_selector("#table[data-connected]")

    def settle_down(self):
        self.page.wait_for_selector("body:not([data-busy])")

    def keys(self, words):
        """Types each word without waiting for the server. A word in <> is one named key."""
        for word in words.split():
            if named := re.fullmatch("<(.+)>", word):
                self.page.keyboard.press(named[1])
            else:
                self.page.keyboard.type(word)
        self.settle_down()

    choose = staticmethod(right_action)

    def deal_to_the_end(self):
        turns = []
        while not (sitting := Sitting.objects.get(pk=self.sitting.pk)).ended:
            turns.append(sitting.turn)
            assert turns.count(sitting.turn) < 3, self.page.locator("#table").inner_text()
            self.deal_round()
        self.page.wait_for_url("**/summary/")

    def deal_until(self, stop):
        """Takes the chosen actions until `stop(dealing)`, or the end of the round."""
        dealing = Table(self.sitting).dealing
        while not dealing.finished and not stop(dealing):
            action = self.choose(dealing)
            if dealing.script.job:
                self.work(action)
            else:
                self.do(action)
            dealing.act(action)
        self.settle_down()

    def deal_round(self):
        self.deal_until(lambda dealing: False)

    def follow_the_guide(self):
        """Presses only the keys that Guided shows, to the end of the round."""
        named = {"↓": "ArrowDown", "↑": "ArrowUp"}
        for _ in range(120):
            if self.page.locator(".result").count():
                return
            expect(self.page.locator("button[data-do].next:visible")).to_have_count(1)
            shown = [named.get(key, key) for key in self.page.locator(".how kbd").all_inner_texts()]
            self.keys(" ".join(f"<{k}>" if re.match("[A-Z].", k) else k.lower() for k in shown))

    def figure(self, name):
        return self.page.locator(f"[data-figure={name}]")

    def expect_correction(self, mistake, *words):
        correction = self.page.locator(".correction.fresh > p")
        expect(correction.locator("strong")).to_have_text(mistake)
        for each in words:
            expect(correction).to_contain_text(each)


class KeyboardDealer(Dealer):
    """Never waits for a reply, so every key after the first is typed ahead."""

    drill_points = False

    def deal_until(self, stop):
        self.drill_points = bool(self.page.locator("#coach[data-wants-a-call]").count())
        super().deal_until(stop)

    def work(self, action):
        press = self.page.keyboard.press
        if action.verb in (Verb.DEAL, Verb.PUSH):
            press(str(action.place.seat))
        elif action.verb in (Verb.DROP, Verb.LAY):
            for _ in range(5):
                self.settle_down()
                if not self.page.locator(f"#at-{action.place}.pointed").count():
                    press("ArrowRight")
        self.page.keyboard.type(action.entry)
        press(WORK_KEYS[action.verb.value])

    def do(self, action):
        press, verb, place = self.page.keyboard.press, action.verb.value, action.place
        if isinstance(action.verb, Key):
            press("j")
            if verb == "hand":
                for _ in range(HANDS.index(action.line) + 1):
                    press("ArrowDown")
            else:
                press(str(place.seat) if verb == "seat" else TERMINAL_KEYS.get(verb, "Enter"))
            return
        if verb == "result":
            press(RESULT_KEYS[action.said])
            return
        if verb == "deliver":
            press(action.call)
            return
        if verb in ("set", "name"):
            self.settle_down()  # nobody can pick from cards or answers that they have not seen
            chosen = [f"[data-card='{card}']" for card in action.said.split()]
            for each in chosen if verb == "set" else [button_for(action)]:
                press(self.page.locator(f"{each}:visible kbd").text_content())
            if verb == "set":
                press("s")
            return
        if is_pointed(action) and not self.drill_points:
            shared = not place.seat and self.sitting.variant.game.table_hands
            press("[]"[place.hand] if shared else str(place.seat))
            if place.spot == "card":
                for _ in range(place.hand + 1):
                    press("ArrowDown")
            elif place.spot != "main":
                key = SPOT_KEYS[place.spot.removesuffix("_toke")]
                press(f"Shift+{key.upper()}" if place.spot.endswith("_toke") else key)
        press("h" if verb == "take" and action.entry else KEYS[verb])
        if action.entry:
            self.page.keyboard.type(action.entry)
            press("Enter")


class MouseDealer(Dealer):
    """Builds pays from the rack, and uses the pad for the rest."""

    answered_at = 0

    def press(self, selector):
        self.page.locator(f"{selector}:visible").click()

    def do(self, action):
        if isinstance(action.verb, Key):
            if self.page.locator("#terminal-panel").is_hidden():
                self.press(".do-terminal")
            choice = action.line or action.place.seat
            self.press(f"#key-{action.verb.value}" + (f"-{choice}" if choice else ""))
        else:
            self.use_the_felt(action)
        self.settle_down()

    def work(self, action):
        if action.verb in (Verb.DEAL, Verb.PUSH):
            self.use_the_felt(action)
        else:
            if action.verb in (Verb.DROP, Verb.LAY):
                self.press(f"#at-{action.place}")
            for chip, count in by_color(action.chips):
                self.enter(str(count))
                self.press(f".tube[data-color={chip.color}]")
            self.enter("" if action.chips else action.entry)
            self.press(f"button[data-do={action.verb.value}]")
        self.settle_down()

    def enter(self, figure):
        for digit in figure:
            self.press(f'.pad [data-text="{digit}"]')

    def answer(self, action):
        figure = "" if action.verb in (*CHOSEN, Verb.SET) else action.entry
        self.enter(figure)
        if not figure:  # or it could be taken for a double tap on the last answer
            self.page.wait_for_timeout(max(520 - 1000 * (monotonic() - self.answered_at), 0))
        self.press(f"#answers {button_for(action)}")
        self.answered_at = monotonic()

    def use_the_felt(self, action):
        for card in action.said.split() if action.verb is Verb.SET else ():
            self.press(f"[data-card='{card}']")
        if self.page.locator("body.asking").count():
            self.answer(action)
            return
        if is_pointed(action):
            # A small screen shows one seat at a time.
            if self.page.locator(f"#at-{action.place}").is_hidden():
                self.press(f'#strip [data-to-seat="{action.place.seat}"]')
            self.press(f"#at-{action.place}")
        if not self.page.locator(f"button[data-do={action.verb.value}]:visible").count():
            self.press(".do-terminal" if action.verb is Verb.CHECK else ".do-close-terminal")
        has_nickels = self.page.locator(".tube[data-color=nickel]").count
        if action.verb is Verb.PAY and (not action.amount * 4 % 1 or has_nickels()):
            for chip in fewest_chips(action.amount):
                self.press(f".tube[data-color={chip.color}]")
        elif action.entry and action.verb not in (*CHOSEN, Verb.SET):
            if self.page.locator(".pad").is_hidden():  # it comes out when a button asks for it
                self.press(f"button[data-do={action.verb.value}]")
            self.enter(action.entry)
        self.press(button_for(action))


class TouchDealer(MouseDealer):
    def press(self, selector):
        self.page.locator(f"{selector}:visible").tap()
