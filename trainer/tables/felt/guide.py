"""The next step, told in full: what to do, with which keys or taps, and why."""

from dataclasses import dataclass

from games.core.money import dollars
from games.engine.jobs.mixes import in_words
from games.engine.judge.actions import CARD, SETTLING, Action, Verb
from games.engine.judge.matching import right_action
from games.engine.layout import Layout
from games.engine.payout_methods import payout_method
from games.engine.registry import family_of
from games.engine.steps import DEALER, Duty, Place, Stage, Step
from games.jackpots.terminal import Key
from games.rules.game import MAIN, Game
from games.training.hints import next_step
from trainer.tables.felt.controls import CONTROLS, DEAL_LAP, TAKE_PART_KEY, WORK_CONTROLS, spot_keys
from trainer.tables.felt.terminal import keyboard_keys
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
    choice: str = ""  # which seat key or hand, on the terminal


def guide_for(table: Table, pointed_for_them: bool = False) -> Guide:
    due, step = table.dealing.due, next_step(table.dealing)
    waving = [s.place for s in due[: due.index(step)] if s.duty is Duty.STAND]
    action = right_action(table.dealing, step)
    if isinstance(action.verb, Key):
        return _terminal_guide(table, step, action.verb, action)
    if step.stage is Stage.WORK:
        return _job_guide(table.dealing.layout, step, Verb(action.verb), action)
    control = CONTROLS[action.verb]
    figure = dollars(action.amount) if action.amount else action.entry
    pointed = action.verb in _POINTED and not pointed_for_them
    keys = _pointing_keys(table.dealing.variant.game, action) if pointed else []
    keys.append(TAKE_PART_KEY if action.verb is Verb.TAKE and figure else control.key)
    if figure:
        keys += [action.entry, "Enter"]
    return Guide(
        f"{step.prompt}: {figure}" if figure else step.prompt,
        f"{_waves(waving)} {_reason(table, step)}".strip(),
        tuple(keys),
        _by_hand(table.dealing.variant.game, step, action, control.label, pointed),
        action.verb.value,
        str(action.place) if action.verb in _POINTED else "",
    )


def _job_guide(layout: Layout, step: Step, verb: Verb, action: Action) -> Guide:
    control, keys, first = WORK_CONTROLS[verb], [], ""
    papers = sum(thing.fits_a_box for thing in layout.desk.things.values())
    if verb in (Verb.DEAL, Verb.PUSH):
        keys, first = [str(action.place.seat)], "the place, then "
    elif verb in (Verb.DROP, Verb.LAY) and papers > 1:
        keys, first = ["→"], "the paper, then "
    place = str(action.place) if first else ""
    if action.chips:
        figure, first = in_words(action.chips), "how many, then their tube, then "
    else:
        figure, first = (
            dollars(action.figure) if action.entry else "",
            first or "the numbers, then " * bool(action.entry),
        )
    return Guide(
        f"{step.prompt}: {figure}" if figure else step.prompt,
        f"{layout.desk.said if layout.seats else ''} {step.reason}".strip(),
        (*keys, *filter(None, [action.entry]), control.key),
        f"tap {first}{control.label}",
        verb.value,
        place,
    )


def _waves(hands: list[Place]) -> str:
    if len(hands) < 2:
        return "".join(f"{hand.heading} waves: a stand, so move on." for hand in hands)
    *others, last = dict.fromkeys(str(hand.seat) for hand in hands)
    return f"Seats {', '.join(others)} and {last} wave: they stand, so move on."


def _terminal_guide(table: Table, step: Step, key: Key, action: Action) -> Guide:
    prompt, amount = f"Press {key.label}", table.dealing.terminal.amount
    if key is Key.SEAT:
        prompt = f"Press seat {action.place.seat} on the terminal"
    elif key is Key.HAND and step.award:
        prompt = f"Pick “{step.award.name}” from the list"
    elif key is Key.AGREE and amount:
        prompt = f"Verify {dollars(amount)}: {key.label}"
    keys = tuple(keyboard_keys(table.dealing, key, action))
    choice = action.line or str(action.place.seat or "")
    return Guide(prompt, step.reason, keys, "tap it on the Terminal", key.value, "", choice)


def _reason(table: Table, step: Step) -> str:
    if step.duty is Duty.SHUFFLE and table.sitting.guided and table.sitting.turn == 0:
        return (
            "You are in the dealer's box. Whatever glows gold is next: use the mouse, a finger or "
            "the keys shown. ? lists every key."
        )
    working = payout_method(step, table.dealing.variant)
    return f"{step.reason} {working.words}" if working else step.reason


def _pointing_keys(game: Game, action: Action) -> list[str]:
    place = action.place
    keys = [str(place.seat)]
    if place.spot == CARD:
        keys += ["↓"] * (place.hand + 1)
    elif place.seat != DEALER and place.spot != MAIN:
        keys.append(spot_keys(game)[place.spot].key)
    return keys


def _by_hand(game: Game, step: Step, action: Action, label: str, pointed: bool) -> str:
    if action.verb is Verb.DEAL:
        if step.stage is Stage.FIRST_DEAL and family_of(game).deals_to_seats:
            return f"tap the shoe, then each place, or {DEAL_LAP.label}"
        return "tap the place, then Deal" if pointed else "tap Deal"
    if action.verb is Verb.PAY:
        return f"{'tap the bet, then ' if pointed else 'tap '}the chips or numbers, then Pay"
    if action.entry:
        return f"{'tap it, then ' if pointed else 'tap '}the numbers, then {label}"
    return f"tap it, then {label}" if pointed else f"tap {label}"
