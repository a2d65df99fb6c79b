"""The dealer's controls and their keys. The page's scripts read the keys from the buttons."""

from functools import lru_cache
from typing import NamedTuple

from games.engine.judge.actions import Verb
from games.engine.registry import family_of
from games.engine.steps import DEALER, Step
from games.rules.game import Decided, Game
from games.rules.paytable import Unit
from trainer.tables.felt.spot_rows import in_spot_order
from trainer.tables.felt.terminal import opening_key


class Control(NamedTuple):
    """One of the dealer's buttons, with its keyboard key and its description."""

    verb: str  # a Verb, or a shortcut that the page turns into them
    label: str
    key: str
    does: str
    choice: str = ""  # its entry, where several buttons share a verb


CONTROLS = {
    Verb(control.verb): control
    for control in (
        Control(Verb.SHUFFLE, "Shuffle", "N", "Shuffle the cards for a new shoe"),
        Control(Verb.BURN, "Burn", "Y", "Discard the first card of the shoe, face down"),
        Control(Verb.REFUSE, "Turn away", "R", "Refuse the bet that you point at"),
        Control(Verb.CLOSE, "Close bets", "B", "Tell the players that there are no more bets"),
        Control(Verb.INSURANCE, "Insurance", "I", "Offer insurance to the players"),
        Control(Verb.PEEK, "Peek", "L", "Look at your hole card in secret"),
        Control(Verb.PARLAY, "Parlay?", "A", "Ask the player whether to parlay the win"),
        Control(Verb.SPLIT, "Split", "V", "Split the pair into two hands"),
        Control(Verb.TUCK, "Tuck", "K", "Slide the player's cards under their break bet"),
        Control(Verb.TURN, "Turn over", "O", "Turn your cards face up"),
        Control(Verb.TOSS, "Toss", "V", "Toss the dealer's card that you point at"),
        Control(Verb.FLOOR, "Floor", "F", "Call the floor supervisor"),
        Control(Verb.SWEEP, "Sweep", "X", "Pick up the cards and end the round"),
        Control(Verb.CHECK, "By check", "K", "Say how much is paid by check"),
        Control(Verb.ALLOW, "Good", "Y", "The dealer settled the bet correctly"),
        Control(Verb.CHALLENGE, "Error", "N", "The dealer made a mistake"),
        Control(Verb.DEAL, "Deal", "D", "Deal a card to the hand that you tapped"),
        Control(Verb.PILES, "Deal", "D", "Deal the piles, and shake the dice"),
        Control(Verb.TAKE, "Take", "T", "Take a bet that lost"),
        Control(Verb.CALL, "Call", "C", "Say the hand's total aloud"),
        Control(Verb.OPEN, "Open", "L", "Turn over the hands of this seat, or of the next one"),
        Control(Verb.PUSH, "Push", "U", "Leave a tied bet with the player"),
        Control(Verb.STAND, "Stand", "S", "Deal no more cards to this hand"),
        Control(Verb.SET, "Set", "S", "Put the two cards that you picked in the low hand"),
        Control(Verb.PAY, "Pay", "P", "Pay a bet that won"),
    )
}
# The ones used on every hand lie by the number pad.
_BY_THE_PAD = ("deal|piles", "take", "call|open", "push", "stand|set", "pay")
_VERBS_BY_THE_PAD = {verb for slot in _BY_THE_PAD for verb in slot.split("|")}
SPOTTING = (Verb.ALLOW, Verb.CHALLENGE)
TAKE_PART_KEY = "H"
DEAL_LAP_KEY = "/"
DEAL_LAP = Control(
    "deal-lap", "All around", DEAL_LAP_KEY, "Deal one of the first cards to everyone"
)
# At a table whose seats share the hands:
HAND_KEYS = "[]"  # which point at them, from the left
_ONE_EACH = DEAL_LAP._replace(label="One each", does="Deal one of the first cards to each hand")
_RESULT_KEYS = "JKL"
_WITH_TABLE_HANDS = {
    Verb.BURN: "Turn up the first card of the shoe, or burn the number that you type",
    Verb.TURN: "Turn the next hand face up",
}
_CHOICE_KEYS = "1234567890"
HINT = Control("hint", "Hint", ";", "Get a hint, and press again for more")
SIZE_IN = Control("size-in", "Size in", "Z", "Cut chips to match the bet")
# The question screen names these for someone who has not met the table yet.
ENTER = Control(Verb.CALL, "Enter", "↵", "Give your answer")
HIT = CONTROLS[Verb.DEAL]._replace(label="Hit", does="Take another card")
DRAW = HIT._replace(label="Draw")
BURN_MORE = Control(Verb.BURN, "Burn", "↵", "Burn this many more cards")
DONE = CONTROLS[Verb.SWEEP]._replace(label="Done", does="Say that this bet is settled")
NEXT = CONTROLS[Verb.SWEEP]._replace(label="Next", does="Go to the next question")
_START_KEY, _END_KEY = "[]"
_SENSOR_KEY = "A"
# In the order of a round. No game has two controls that share a slot.
_PROCEDURE = (
    *("shuffle", "burn", "refuse", "close", "parlay|stax-start", "deal-lap", "insurance"),
    *("peek|result-0", "split|toss|result-1", "tuck|stax-end|result-2"),
    *("turn", "sweep", "floor", "terminal"),
)
# Every letter is taken. The brackets are free wherever there is room for a third bet.
_SPOT_KEYS = "QWE[]"
_EXTRA_SPOT_KEYS = "E"


# Table work takes the same slots. A control that a round has too keeps its place and its key.
WORK_SLOTS = (
    (
        Control(Verb.SPREAD, "Spread", "A", "Spread the bills"),
        CONTROLS[Verb.BURN],
        CONTROLS[Verb.REFUSE]._replace(does="Turn away what the player asks or offers"),
        Control(Verb.PROVE, "Prove", "V", "Break the chips down by color"),
        Control(Verb.CHECK_ID, "Check ID", "I", "Ask for the player's ID"),
        Control(Verb.CHECK_LIST, "Check list", "L", "Have the self-exclusion list checked"),
        Control(Verb.ASK_SIGNAL, "Ask for signal", "G", "Ask the player for a hand signal"),
        Control(Verb.SIGN, "Sign", "N", "Sign the paper"),
        Control(Verb.CHALLENGE, "Dispute", "E", "Say that the paper is wrong"),
        Control(Verb.LAY, "Lay face up", "Q", "Lay the paper that you point at face up"),
        Control(Verb.SHOW, "Show tip", "O", "Show a tip openly"),
        CONTROLS[Verb.SWEEP]._replace(label="Done", does="Finish this task and go on"),
        CONTROLS[Verb.FLOOR],
        Control(Verb.TAX_FORM, "Tax form", "W", "Ask for form W-2G"),
    ),
    (
        CONTROLS[Verb.DEAL],
        Control(Verb.DROP, "Drop", "B", "Drop cash, a tip, or the paper that you point at"),
        CONTROLS[Verb.CALL]._replace(does="Say the amount aloud"),
        CONTROLS[Verb.PUSH],
        CONTROLS[Verb.CHECK],
        CONTROLS[Verb.PAY]._replace(
            does="Give chips that you cut, or that you type like 4x25 20x5"
        ),
    ),
)
WORK_CONTROLS = {Verb(control.verb): control for side in WORK_SLOTS for control in side}


def work_slots(game: Game) -> list[list[Control | None]]:
    """The controls of table work, with an empty slot for each that this game has no use for."""
    family = family_of(game)
    unused = [] if family.players_signal else [Verb.ASK_SIGNAL]
    unused += [verb for verb in (Verb.BURN, Verb.DEAL) if verb not in family.controls(game)]
    unused += [] if family.pays_jackpots or game.meters else [Verb.TAX_FORM, Verb.CHECK]
    return [[None if each.verb in unused else each for each in side] for side in WORK_SLOTS]


@lru_cache(maxsize=256)
def deals_piles(game: Game) -> bool:
    """Whether each hand is dealt as a pile, and then set as a high hand and a low hand."""
    return Verb.PILES in family_of(game).controls(game)


def seat_controls(seats: int) -> tuple[Control, ...]:
    """A button for everyone who might get the first pile: each seat, and then the dealer."""
    names = {**{seat: f"Seat {seat}" for seat in range(1, seats + 1)}, DEALER: "Dealer"}
    return tuple(
        Control(Verb.DELIVER, name, str(seat), "Deliver the piles, starting here", str(seat))
        for seat, name in names.items()
    )


def choice_controls(step: Step) -> tuple[Control, ...]:
    """A button for each of a step's answers."""
    return tuple(
        Control(Verb.NAME, label, key, f"Answer “{label}”", choice)
        for (choice, label), key in zip(step.choices, _CHOICE_KEYS, strict=False)
    )


def control_for(game: Game, verb: Verb, choice: str = "") -> Control:
    """The button for an action at this game's table."""
    if verb is Verb.RESULT:
        return next(each for each in result_controls(game) if each.choice == choice)
    if game.table_hands and verb in _WITH_TABLE_HANDS:
        return CONTROLS[verb]._replace(does=_WITH_TABLE_HANDS[verb])
    if verb is Verb.SHUFFLE and deals_piles(game):
        return CONTROLS[verb]._replace(does="Shuffle the deck for a new round")
    return CONTROLS[verb]


def result_controls(game: Game) -> tuple[Control, ...]:
    """A button for each result that the dealer can call."""
    results = zip(family_of(game).results.items(), _RESULT_KEYS, strict=False)
    return tuple(
        Control(Verb.RESULT, label, key, f"Call the result “{label}”", choice)
        for (choice, label), key in results
    )


def lap_control(game: Game) -> Control | None:
    """The button that deals one card to every hand, where there is more than one."""
    if game.table_hands:
        return _ONE_EACH
    return DEAL_LAP if family_of(game).deals_to_seats and not deals_piles(game) else None


def controls_for(game: Game) -> tuple[list[Control], list[Control]]:
    """The game's controls, as those left of the rack and those right of it.

    They stay the same for the whole sitting.
    """
    verbs = set(family_of(game).controls(game))
    if not deals_piles(game):  # where no hand has a total, and the only prize is envy
        verbs |= {Verb.CALL, Verb.FLOOR} if _has_prizes(game) else {Verb.CALL}
    used = [control_for(game, verb) for verb in CONTROLS if verb in verbs]
    used += result_controls(game)
    return (
        [control for control in used if control.verb not in _VERBS_BY_THE_PAD],
        [control for control in used if control.verb in _VERBS_BY_THE_PAD],
    )


def jackpot_shortcuts(game: Game) -> tuple[Control, ...]:
    """The buttons that start and end a jackpot's round with the terminal closed.

    A table has none if its own controls need their slots or their keys.
    """
    if not game.jackpot:
        return ()
    pointing = {each.key for each in spot_keys(game).values()}
    has_room = not {Verb.PARLAY, Verb.TUCK} & family_of(game).controls(game)
    if not has_room or game.table_hands or _START_KEY in pointing:
        return ()
    closed = "without opening the terminal"
    return (
        Control("stax-start", "Start round", _START_KEY, f"Press START ROUND {closed}"),
        Control("stax-end", "End round", _END_KEY, f"Press END ROUND {closed}"),
    )


def terminal_control(game: Game) -> Control:
    return Control("terminal", "Terminal", opening_key(game), "Open the jackpot terminal")


def slots(game: Game, has_coins: bool = False) -> tuple[list[Control | None], list[Control | None]]:
    """The controls in their fixed slots, left and right of the rack.

    There is a gap for each control that this game has no use for. On a phone, a rack that
    `has_coins` keeps its dimes and nickels in the terminal's slot, so the terminal takes a gap.
    """
    used: dict[str, Control] = {each.verb: each for side in controls_for(game) for each in side}
    used |= {f"result-{at}": each for at, each in enumerate(result_controls(game))}
    if lap := lap_control(game):
        used[lap.verb] = lap
    used |= {each.verb: each for each in jackpot_shortcuts(game)}

    def fill(slot: str) -> Control | None:
        return next((used[verb] for verb in slot.split("|") if verb in used), None)

    procedure = [fill(slot) for slot in _PROCEDURE]
    if game.jackpot:
        at = procedure.index(None) if has_coins else _PROCEDURE.index("terminal")
        procedure[at] = terminal_control(game)
    return procedure, [fill(slot) for slot in _BY_THE_PAD]


def shares_its_key(game: Game, control: Control) -> bool:
    """Whether this button of the terminal's has a key that does something else while it is shut."""
    return any(each.key == control.key and each != control for each in controls_for(game)[0])


def _has_prizes(game: Game) -> bool:
    """Whether a player can be owed a fixed sum, which the floor comes to see."""
    tables = (table for each in game.paytables.values() for table in each.tables.values())
    return any(line.unit is Unit.PRIZE for table in tables for line in table.lines.values())


class SpotKey(NamedTuple):
    """The keyboard key that points at a betting spot."""

    key: str
    name: str
    group: str = ""  # spots settled at one time; none for those that go with the main bet
    toke_on: str = ""


def spot_keys(game: Game) -> dict[str, SpotKey]:
    """The keyboard key for each betting spot besides the main bet.

    The side bets go from the left, row by row, with Shift for their tokes.
    """
    sides = [wager for wager in in_spot_order(game) if wager.decided is not Decided.KEYPAD]
    taken = _EXTRA_SPOT_KEYS[: len(family_of(game).extra_spots)]
    free = (letter for letter in _SPOT_KEYS if letter not in taken)
    keys = {wager.key: letter for wager, letter in zip(sides, free, strict=False)}
    keys |= {w.key: f"Shift+{keys[w.toke_on]}" for w in game.wagers.values() if w.toke_on}
    if game.jackpot:
        is_taken = Verb.PARLAY in family_of(game).controls(game)
        keys[game.jackpot.key] = f"Shift+{_SENSOR_KEY}" if is_taken else _SENSOR_KEY
    keys |= zip(family_of(game).extra_spots, _EXTRA_SPOT_KEYS, strict=False)
    under = {wager.key: wager.toke_on for wager in game.wagers.values()}
    named = {
        spot: SpotKey(key, game.wager_name(spot), _group(game, spot), under.get(spot, ""))
        for spot, key in keys.items()
    }
    if _has_prizes(game):
        prize = "envy" if deals_piles(game) or game.table_hands else "a bonus or Envy"
        named["bonus"] = SpotKey("G", f"the player, to pay {prize}", "bonus")
    return named


def _group(game: Game, spot: str) -> str:
    wager = game.wagers.get(spot)
    if not wager:
        return spot
    if wager.decided in (Decided.NEXT_CARD, Decided.BREAK, Decided.AFTER_MAIN):
        return ""
    return f"{wager.decided}{' early' * wager.before_hole_card}"
