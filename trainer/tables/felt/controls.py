"""The dealer's controls and their keys. The page's scripts read the keys from the buttons."""

from typing import NamedTuple

from games.engine.judge.actions import Verb
from games.engine.registry import family_of
from games.rules.game import Decided, Game
from games.rules.paytable import Unit
from trainer.tables.felt.spot_rows import in_spot_order
from trainer.tables.felt.terminal import OPENS


class Control(NamedTuple):
    """One of the dealer's buttons, with its keyboard key and its description."""

    verb: str  # a Verb, or a shortcut that the page turns into them
    label: str
    key: str
    does: str


CONTROLS = {
    Verb(control.verb): control
    for control in (
        Control(Verb.SHUFFLE, "Shuffle", "N", "Shuffle a new shoe"),
        Control(Verb.BURN, "Burn", "Y", "Burn a card"),
        Control(Verb.REFUSE, "Turn away", "R", "Turn away the bet you point at"),
        Control(Verb.CLOSE, "Close bets", "B", "Close betting"),
        Control(Verb.INSURANCE, "Insurance", "I", "Offer insurance"),
        Control(Verb.PEEK, "Peek", "L", "Look under the up card"),
        Control(Verb.PARLAY, "Parlay?", "A", "Ask the seat about its parlay"),
        Control(Verb.SPLIT, "Split", "V", "Split the cards"),
        Control(Verb.TUCK, "Tuck", "K", "Tuck the seat's cards under its break bet"),
        Control(Verb.TURN, "Turn over", "O", "Turn over the dealer's cards"),
        Control(Verb.TOSS, "Toss", "V", "Toss the dealer's card that you point at"),
        Control(Verb.FLOOR, "Floor", "F", "Call the floor"),
        Control(Verb.SWEEP, "Sweep", "X", "Sweep the cards"),
        Control(Verb.CHECK, "By check", "K", "State the check: type it, then Enter"),
        Control(Verb.ALLOW, "Good", "Y", "The dealer settled it rightly"),
        Control(Verb.CHALLENGE, "Error", "N", "The dealer made a mistake"),
        Control(Verb.DEAL, "Deal", "D", "Deal a card where you point"),
        Control(Verb.TAKE, "Take", "T", "Take the bet"),
        Control(Verb.CALL, "Call", "C", "Call the total: type it, then Enter"),
        Control(Verb.PUSH, "Push", "U", "Push the bet"),
        Control(Verb.STAND, "Stand", "S", "No more cards, for a player or the dealer"),
        Control(Verb.PAY, "Pay", "P", "Pay the bet: type the amount, then Enter"),
    )
}
# The ones used on every hand lie by the number pad.
_BY_THE_PAD = (Verb.DEAL, Verb.TAKE, Verb.CALL, Verb.PUSH, Verb.STAND, Verb.PAY)
SPOTTING = (Verb.ALLOW, Verb.CHALLENGE)
TAKE_PART_KEY = "H"
DEAL_LAP_KEY = "/"
DEAL_LAP = Control("deal-lap", "All around", DEAL_LAP_KEY, "A card all around, in the first deal")
HINT = Control("hint", "Hint", ";", "A hint: each press tells you more")
_STAX = (
    Control("stax-start", "STAX start", "[", "START ROUND, without opening the terminal"),
    Control("stax-end", "STAX end", "]", "END ROUND, without opening the terminal"),
    Control("terminal", "Terminal", OPENS, "Open the STAX terminal"),
)
# In the order of a round. No game has two controls that share a slot.
_PROCEDURE = (
    *("shuffle", "burn", "refuse", "close", "parlay|stax-start", "deal-lap", "insurance"),
    *("peek", "split|toss", "tuck|stax-end", "turn", "sweep", "floor", "terminal"),
)
# Every letter is taken. The brackets are free wherever there is room for a third bet.
_SPOT_KEYS = "QW[]"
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
        CONTROLS[Verb.SWEEP]._replace(label="Go on", does="Nothing more is owed: go on"),
        CONTROLS[Verb.FLOOR],
        Control(Verb.TAX_FORM, "Tax form", "W", "Ask for form W-2G"),
    ),
    (
        CONTROLS[Verb.DEAL],
        Control(Verb.DROP, "Drop", "B", "Drop cash, a tip, or the paper that you point at"),
        CONTROLS[Verb.CALL]._replace(does="Call the amount: type it, then Enter"),
        CONTROLS[Verb.PUSH],
        CONTROLS[Verb.CHECK],
        CONTROLS[Verb.PAY]._replace(does="Pass chips: cut them, or type them like 4x25 20x5"),
    ),
)
WORK_CONTROLS = {Verb(control.verb): control for side in WORK_SLOTS for control in side}


def controls_for(game: Game) -> tuple[list[Control], list[Control]]:
    """The game's controls, as those left of the rack and those right of it.

    They stay the same for the whole sitting.
    """
    # Every game has the drill of reading stacks, which is answered with Call.
    verbs = family_of(game).controls(game) | {Verb.CALL}
    verbs |= {Verb.FLOOR} if _has_prizes(game) else set()
    used = [control for verb, control in CONTROLS.items() if verb in verbs]
    return (
        [control for control in used if control.verb not in _BY_THE_PAD],
        [control for control in used if control.verb in _BY_THE_PAD],
    )


def slots(game: Game) -> tuple[list[Control | None], list[Control | None]]:
    """The controls in their fixed slots, left and right of the rack.

    There is a gap for each control that this game has no use for.
    """
    used: dict[str, Control] = {each.verb: each for side in controls_for(game) for each in side}
    if family_of(game).deals_to_seats:
        used[DEAL_LAP.verb] = DEAL_LAP
    if game.wagers_decided(Decided.KEYPAD):
        used |= {each.verb: each for each in _STAX}

    def fill(slot: str) -> Control | None:
        return next((used[verb] for verb in slot.split("|") if verb in used), None)

    return [fill(slot) for slot in _PROCEDURE], [fill(slot) for slot in _BY_THE_PAD]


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
    keys = {wager.key: letter for wager, letter in zip(sides, _SPOT_KEYS, strict=False)}
    keys |= {w.key: f"Shift+{keys[w.toke_on]}" for w in game.wagers.values() if w.toke_on}
    keys |= {wager.key: "A" for wager in game.wagers_decided(Decided.KEYPAD)}
    keys |= zip(family_of(game).extra_spots, _EXTRA_SPOT_KEYS, strict=False)
    under = {wager.key: wager.toke_on for wager in game.wagers.values()}
    named = {
        spot: SpotKey(key, game.wager_name(spot), _group(game, spot), under.get(spot, ""))
        for spot, key in keys.items()
    }
    if _has_prizes(game):
        named["bonus"] = SpotKey("G", "the player, for a bonus or Envy", "bonus")
    return named


def _group(game: Game, spot: str) -> str:
    wager = game.wagers.get(spot)
    if not wager:
        return spot
    if wager.decided in (Decided.BREAK, Decided.AFTER_MAIN):
        return ""
    return f"{wager.decided}{' early' * wager.before_hole_card}"
