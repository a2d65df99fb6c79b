"""A pitch game's own skills, and the words in which it differs from a shoe game."""

from games.core.errors import all_of, either
from games.engine.skills import Skill
from games.rules.game import Decided
from games.rules.house_rules import HouseRules
from games.rules.variant import Variant

SIGNALS, TURNING_UP = Skill("pitch_signals"), Skill("turning_up")

# The blanks in skills.toml and lessons.toml, each at a shoe table and at a pitch table.
_WHEN_TURNED_UP = "when the player’s cards are turned face up"
_BLANKS = {
    "pack": ("shoe", "deck"),
    "hits": ("taps the felt", "scratches the felt with the cards"),
    "stands": ("waves", "tucks the cards under the bet"),
    "turn_each_hand": ("", " Turn over a player’s cards and add them up before you settle them."),
    "when_face_up": ("", "A player whose cards are face up uses hand signals."),
    "after_the_deal": ("right after the deal", _WHEN_TURNED_UP),
    "before_play": ("before anyone plays", _WHEN_TURNED_UP),
}
_PAYOFFS = {
    "by_seat": "From your right, turn over each hand, add it up and settle it.",
    "losers_first": "From your right, turn over each hand and add it up. Then settle the bets.",
}


def blanks(rules: HouseRules) -> dict[str, str]:
    return {key: words[rules.is_pitched] for key, words in _BLANKS.items()}


def order_of_play(variant: Variant) -> list[str]:
    """The steps of a pitch round in words, with this table's side bets."""
    bets = variant.game.side_bets
    breaks = [each.name for each in bets if each.decided is Decided.BREAK]
    waiting = [each.name for each in bets if each.decided not in (Decided.BREAK, Decided.KEYPAD)]
    shown = "A player turns the cards up for a blackjack, a bust, a double or a split."
    if waiting:
        shown += f" Settle {all_of(waiting)} at a seat once the cards that decide it are face up."
    busts = "Deal a hit face up, and a double card face down. Take each bust right away."
    if breaks:
        busts += f" Tuck a bust or a blackjack under any {either(breaks)} bet."
    paying = ""
    if jackpot := variant.game.jackpot:
        paying = f" Pay each {jackpot.name} winner, and press “END ROUND”."
    return [
        variant.game.order[0],
        "From your left, deal each player a card face down, then your up card. "
        "Deal each player a second card face down, then your hole card.",
        shown,
        "If your up card is an ace, offer insurance. Peek if it is an ace or worth 10. "
        "Settle insurance.",
        "Pay blackjacks." + " Ask about each parlay." * any(each.parlay for each in bets),
        "Play the hands from your left. A scratch with the cards means hit. "
        f"Cards tucked under the bet mean stand. {busts}",
        "Turn over the hole card and finish your hand.",
        f"{_PAYOFFS[variant.rules.settling_order]}{paying} Sweep the cards.",
    ]
