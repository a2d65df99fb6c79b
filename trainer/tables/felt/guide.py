"""The next step, told in full: what to do, with which keys or taps, and why."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from games.core.cards import shown, write_cards
from games.core.money import dollars
from games.engine.jobs.mixes import in_words
from games.engine.judge.actions import CARD, SETTLING, Action, Verb
from games.engine.judge.matching import right_action
from games.engine.layout import Layout
from games.engine.payout_methods import payout_method
from games.engine.rule_chart import RuleCell
from games.engine.steps import DEALER, Duty, Place, Stage, Step
from games.jackpots.terminal import Key
from games.rules.game import MAIN, Game
from games.training.hints import next_step
from trainer.tables.felt.controls import (
    CONTROLS,
    HAND_KEYS,
    TAKE_PART_KEY,
    WORK_CONTROLS,
    Control,
    choice_controls,
    control_for,
    lap_control,
    seat_controls,
    shares_its_key,
    spot_keys,
)
from trainer.tables.felt.set_hands import hand_to_set
from trainer.tables.felt.terminal import keyboard_keys, opening_key
from trainer.tables.table import Table

_POINTED = (*SETTLING, Verb.DEAL, Verb.CALL, Verb.TUCK, Verb.REFUSE, Verb.PARLAY, Verb.TOSS)


@dataclass(frozen=True)
class Guide:
    """The instructions for the next step: what to do, why, and the keys or taps that do it."""

    prompt: str
    reason: str
    keys: tuple[str, ...]
    by_hand: str
    verb: str
    place: str
    choice: str = ""  # which result, or which seat key or hand on the terminal
    # For the callout that points at each thing to press:
    button: str = ""
    does: str = ""
    number: str = ""  # to type first
    cell: RuleCell | None = None  # where a chart gives its answer
    cards: str = ""  # to pick first


def guide_for(
    table: Table, pointed_for_them: bool = False, answer_keys: Sequence[Control] = ()
) -> Guide:
    due, step = table.dealing.due, next_step(table.dealing)
    waving = [s.place for s in due[: due.index(step)] if s.duty is Duty.STAND]
    action = right_action(table.dealing, step)
    if isinstance(action.verb, Key):
        return _terminal_guide(table, step, action.verb, action)
    if step.stage is Stage.WORK:
        return _job_guide(table.dealing.layout, step, Verb(action.verb), action)
    if action.verb is Verb.SET:
        return _setting_guide(table, step)
    control = _control(table, step, action.verb, action.call)
    if control.choice:
        prompt, by_hand = f"{step.prompt}: “{control.label}”", f"Tap “{control.label}”."
        told = Guide(prompt, step.reason, (control.key,), by_hand, action.verb.value, "")
        return replace(told, choice=control.choice, button=control.label)
    control = next((key for key in answer_keys if key.verb == action.verb), control)
    figure = dollars(action.amount) if action.amount else action.entry
    has_a_place = action.verb in _POINTED or (
        action.verb is Verb.TURN and step.place.seat != DEALER
    )
    pointed = has_a_place and not pointed_for_them
    keys = _pointing_keys(table.dealing.variant.game, action) if pointed else []
    if action.verb is Verb.CHECK and shares_its_key(table.dealing.variant.game, control):
        keys.append(opening_key(table.dealing.variant.game))
    keys.append(TAKE_PART_KEY if action.verb is Verb.TAKE and figure else control.key)
    if figure:
        typed_at_once = answer_keys and action.verb is not Verb.TAKE
        keys = [*([] if typed_at_once else keys), action.entry, "Enter"]
    is_paid = (hand := table.dealing.layout.hand(step.place)) and hand.is_paid
    takes_back = is_paid and step.place.spot == MAIN
    prompt = f"Take the commission at {step.place.who}" if takes_back else step.prompt
    return Guide(
        f"{prompt}: {figure}" if figure else prompt,
        " ".join(f"{_standing(table.dealing.layout, waving)} {_reason(table, step)}".split()),
        tuple(keys),
        _by_hand(table.dealing.variant.game, step, action, control.label, pointed),
        action.verb.value,
        str(action.place) if has_a_place else "",
        button=control.label,
        does="" if answer_keys else control.does,
        number=figure.removeprefix("$").replace(",", ""),
        cell=step.cell,
    )


def _control(table: Table, step: Step, verb: Verb, choice: str) -> Control:
    variant = table.dealing.variant
    if verb is Verb.TURN and step.place.seat != DEALER:
        return CONTROLS[verb]._replace(does="Turn the player's cards face up")
    if verb not in (Verb.DELIVER, Verb.NAME):
        return control_for(variant.game, verb, choice)
    offered = choice_controls(step) or seat_controls(variant.rules.seats)
    return next(each for each in offered if each.choice == choice)


def _setting_guide(table: Table, step: Step) -> Guide:
    held, control = hand_to_set(table.dealing.layout, table.guided).cards, CONTROLS[Verb.SET]
    keys = (str(at) for at, card in enumerate(held, 1) if card in step.low)
    return Guide(
        f"{step.prompt}: {shown(step.low)} go low",
        step.reason,
        (*keys, control.key),
        f"Tap both gold cards, then tap “{control.label}”.",
        Verb.SET.value,
        "",
        button=control.label,
        cards=write_cards(step.low),
    )


def _job_guide(layout: Layout, step: Step, verb: Verb, action: Action) -> Guide:
    control, keys = WORK_CONTROLS[verb], []
    figure = dollars(action.figure) if action.entry and not action.chips else ""
    by_hand = "Type the number, then tap “{button}”." if figure else "Tap “{button}”."
    papers = sum(thing.fits_a_box for thing in layout.desk.things.values())
    if verb in (Verb.DEAL, Verb.PUSH):
        keys, by_hand = [str(action.place.seat)], "Tap the hand, then tap “{button}”."
    elif verb in (Verb.DROP, Verb.LAY) and papers > 1:
        keys, by_hand = ["→"], "Tap the paper, then tap “{button}”."
    if action.chips:
        figure = in_words(action.chips)
        by_hand = "Type how many, tap that color in the rack, then tap “{button}”."
    return Guide(
        f"{step.prompt}: {figure}" if figure else step.prompt,
        f"{layout.desk.said if layout.seats else ''} {step.reason}".strip(),
        (*keys, *filter(None, [action.entry]), control.key),
        by_hand.format(button=control.label),
        verb.value,
        str(action.place) if keys else "",
    )


def _standing(layout: Layout, hands: list[Place]) -> str:
    """What the players who stand are doing, which needs no answer."""
    tucking = [place for place in hands if (hand := layout.hand(place)) and hand.held]
    waving = [place for place in hands if place not in tucking]
    return f"{_signal(tucking, 'tuck', ' the cards')} {_signal(waving, 'wave')}"


def _signal(hands: list[Place], verb: str, what: str = "") -> str:
    if not hands:
        return ""
    *others, last = dict.fromkeys(str(hand.seat) for hand in hands)
    if others:
        return f"Seats {', '.join(others)} and {last} {verb}{what}, which means no more cards."
    who = hands[0] if len(hands) == 1 else Place(hands[0].seat)
    return f"{who.heading} {verb}s{what}, which means no more cards."


def _terminal_guide(table: Table, step: Step, key: Key, action: Action) -> Guide:
    button = key.label
    prompt, amount = f"Press “{key.label}”", table.dealing.terminal.amount
    if key is Key.SEAT:
        prompt = f"Press seat {action.place.seat} on the terminal"
        button = str(action.place.seat)
    elif key is Key.HAND and step.award:
        button = step.award.name
        prompt = f"Pick “{step.award.name}” from the list"
    elif key is Key.AGREE and amount:
        prompt = f"Check that it says {dollars(amount)}, then press “{key.label}”"
    keys = tuple(keyboard_keys(table.dealing, key, action))
    choice = action.line or str(action.place.seat or "")
    by_hand = "Tap it on the terminal."
    return Guide(prompt, step.reason, keys, by_hand, key.value, "", choice, button)


def _reason(table: Table, step: Step) -> str:
    if step.duty is Duty.SHUFFLE and table.sitting.guided and table.sitting.turn == 0:
        return (
            "You are the dealer. Whatever has a gold outline is next. "
            "Tap it, click it, or press the keys that are shown."
        )
    working = payout_method(step, table.dealing.variant)
    return f"{step.reason} {working.words}" if working else step.reason


def _pointing_keys(game: Game, action: Action) -> list[str]:
    place = action.place
    if place.seat == DEALER and game.table_hands:
        return [HAND_KEYS[place.hand]]
    keys = [str(place.seat)]
    if place.spot == CARD:
        keys += ["↓"] * (place.hand + 1)
    elif place.seat != DEALER and place.spot != MAIN:
        keys.append(spot_keys(game)[place.spot].key)
    return keys


def _by_hand(game: Game, step: Step, action: Action, label: str, pointed: bool) -> str:
    if action.verb is Verb.DEAL and step.stage is Stage.FIRST_DEAL and (lap := lap_control(game)):
        whom = "each hand" if game.table_hands else "everyone"
        return f"Tap the gold outline, then “{label}”. “{lap.label}” deals one card to {whom}."
    if action.entry:
        return (
            f"Tap the gold outline, type the number, then tap “{label}”."
            if pointed
            else f"Type the number, then tap “{label}”."
        )
    return f"Tap the gold outline, then tap “{label}”." if pointed else f"Tap “{label}”."
