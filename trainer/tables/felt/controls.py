"""The dealer's controls and their keys. The page's scripts read the keys from the buttons."""

from typing import NamedTuple

from games.game import INSURANCE, STAX, Decided, Game
from games.scoring.actions import Verb


class Control(NamedTuple):
    verb: Verb
    label: str
    key: str
    does: str


CONTROLS = {
    control.verb: control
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


def controls_for(game: Game) -> tuple[list[Control], list[Control]]:
    """Left and right of the rack. They stay the same for the whole sitting."""
    if game.family == "toss-one":
        unused = {Verb.INSURANCE, Verb.PEEK, Verb.SPLIT, Verb.STAND}
    else:
        unused = {Verb.TOSS}
    unused |= {Verb.CHECK, *SPOTTING}  # these have panels of their own
    if not game.wagers_decided(Decided.BREAK):
        unused.add(Verb.TUCK)
    if not any(wager.parlay for wager in game.wagers.values()):
        unused.add(Verb.PARLAY)
    if not {"super_bonus", "free_bonus"} & set(game.paytables):
        unused.add(Verb.FLOOR)
    used = [control for verb, control in CONTROLS.items() if verb not in unused]
    return (
        [control for control in used if control.verb not in _BY_THE_PAD],
        [control for control in used if control.verb in _BY_THE_PAD],
    )


class SpotKey(NamedTuple):
    key: str
    name: str
    group: str = ""  # spots settled at one time; none for those that go with the main bet


def spot_keys(game: Game) -> dict[str, SpotKey]:
    """Q and W are the side bets from the left, with Shift for their tokes."""
    sides = [w for w in game.wagers.values() if not w.toke_on and w.decided is not Decided.KEYPAD]
    keys = {wager.key: letter for wager, letter in zip(sides, "QW", strict=False)}
    keys |= {w.key: f"Shift+{keys[w.toke_on]}" for w in game.wagers.values() if w.toke_on}
    if STAX in game.wagers:
        keys[STAX] = "A"
    if game.family != "toss-one":
        keys[INSURANCE] = "E"
    named = {
        spot: SpotKey(key, game.wager_name(spot), _group(game, spot)) for spot, key in keys.items()
    }
    if {"super_bonus", "free_bonus"} & set(game.paytables):
        named["bonus"] = SpotKey("G", "the player, for a bonus or Envy", "bonus")
    return named


def _group(game: Game, spot: str) -> str:
    decided = game.wagers[spot].decided if spot in game.wagers else spot
    return "" if decided in (Decided.BREAK, Decided.AFTER_MAIN) else str(decided)
