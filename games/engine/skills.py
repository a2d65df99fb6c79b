"""The skills that marks belong to.

A skill is a member of `Skill`, or a paytable line written as "paytable.line".
"""

from typing import Self

from games.core.labeled import LabeledEnum
from games.rules.catalog import GAMES
from games.rules.custom_game import with_every_bet
from games.rules.family_folders import from_every_family
from games.rules.game import Game

LOSES = "loses"


class Skill(LabeledEnum):
    """Every skill that is not a paytable line, with the name that people see."""

    SHOE = "shoe", "Starting and ending a round"
    BAD_BETS = "bad_bets", "Turning away bad bets"
    CLOSING = "closing", "Closing the betting"
    DEALING = "dealing", "Dealing in order"
    ORDER = "order", "Settling in order"
    SIGNALS = "signals", "Reading signals"
    TOTALS = "totals", "Totals with no ace"
    SOFT_TOTALS = "soft_totals", "Totals with an ace"
    LONG_TOTALS = "long_totals", "Totals of five or more cards"
    PEEK = "peek", "Insurance and the peek"
    DEALER_DRAWS = "dealer_draws", "Drawing to 17"
    SOFT_17 = "soft_17", "Hitting soft 17"
    STAND_SOFT_17 = "stand_soft_17", "Standing on soft 17"
    NOTHING_IN_ACTION = "nothing_in_action", "No draw when no bets are left"
    FINISH_FOR_BREAK = "finish_for_break", "Finishing the hand for a break bet"
    TUCK = "tuck", "Tucking cards"
    FLOOR = "floor", "Calling the floor"
    TOSS = "toss", "The dealer's toss"
    WIN = "win", "Winning hands"
    LOSS = "loss", "Losing hands"
    PUSH = "push", "Pushes"
    BUST = "bust", "Busts"
    ODD_COMMISSION = "odd_commission", "Commission on $1 chips"
    DOUBLE = "double", "Doubled hands"
    BLACKJACK_3_2 = "blackjack_3_2", "Blackjack at 3 to 2"
    BLACKJACK_6_5 = "blackjack_6_5", "Blackjack at 6 to 5"
    SPLIT_21 = "split_21", "21 after a split"
    INSURANCE = "insurance", "Settling insurance"
    EVEN_MONEY = "even_money", "Even money"
    SURRENDER = "surrender", "Surrender"
    RESCUE = "rescue", "Rescue"
    CAPPED_REDOUBLE = "capped_redouble", "A redouble at the table maximum"
    CAPPED_RESCUE = "capped_rescue", "Rescue at the table maximum"
    PLAYER_21 = "player_21", "A player's 21 always wins"
    NO_BONUS_DOUBLED = "no_bonus_doubled", "No bonus after a double"
    NO_BONUS_SPLIT = "no_bonus_split", "No bonus after a split"
    KICKER = "kicker", "The kicker"
    LOSING_TIE = "losing_tie", "A full tie loses"
    DEALER_BLACKJACK = "dealer_blackjack", "Dealer blackjack"
    BREAK_LIMIT = "break_limit", "A bust over the break bet's limit"
    WITHIN_LIMIT = "within_limit", "A bust within the break bet's limit"
    TOKE = "toke", "Tokes"
    PARLAY = "parlay", "The parlay"
    CHECK = "check", "Jackpots paid by check"
    KEYPAD = "keypad", "The jackpot keypad"
    LATE_BETTOR = "late_bettor", "A late jackpot bet"
    JACKPOT_ENVY = "jackpot_envy", "Envy on a jackpot"
    # Only drills ask for these two: no step of a round carries them.
    STACKS = "stacks", "Reading a stack"
    MOST_INSURANCE = "most_insurance", "Maximum insurance"
    # Table work.
    BUY_IN = "buy_in", "Cash buy-ins"
    DEBIT = "debit", "Debit purchases"
    CHANGE = "change", "Making change"
    COLOR_UP = "color_up", "Color-ups"
    TIP = "tip", "Tips"
    FILL = "fill", "Fills"
    CREDIT = "credit", "Credits"
    OPEN_TABLE = "open_table", "Opening the table"
    CLOSE_TABLE = "close_table", "Closing the table"
    STRAY_CARD = "stray_card", "An extra card"
    MISSED_CARD = "missed_card", "A missed card"
    CAPPING = "capping", "Watching for capping"
    PINCHING = "pinching", "Watching for pinching"
    PAST_POSTING = "past_posting", "Watching for past-posting"
    OTHER_CHIPS = "other_chips", "Another casino's chips"
    WHO_MAY_PLAY = "who_may_play", "Who may play"
    HAND_SIGNAL = "hand_signal", "Waiting for the hand signal"
    JACKPOT_STEPS = "jackpot_steps", "Paying a jackpot, step by step"

    @classmethod
    def _missing_(cls, value: object) -> Self | None:
        """A family's own skill, from `[names]` in its skills.toml."""
        return cls._declared_in(from_every_family("skills", "names"), value)


def line_skill(paytable: str, line: str | None) -> str:
    return f"{paytable}.{line or LOSES}"


def is_jackpot_line(skill: str, game: Game | None = None) -> bool:
    """Whether the skill is a line, or the losing bet, of this game's jackpot or an approved one."""
    paytable, _, line = skill.partition(".")
    games = (game, *GAMES.values())
    return bool(line) and any(each.is_jackpot(paytable) for each in games if each)


def skill_name(game: Game, skill: str) -> str:
    paytable, _, line = skill.partition(".")
    if skill in (Skill.KEYPAD, Skill.LATE_BETTOR) and game.jackpot:
        name = game.jackpot.name
        return f"The {name} keypad" if skill == Skill.KEYPAD else f"A late {name} bet"
    if not line:
        return Skill(skill).label
    approved = game.paytables.get(paytable) or with_every_bet(game).paytables.get(paytable)
    if not approved:
        # A room's own bet, asked about away from its table. Its keys are made from its names.
        return f"{paytable.capitalize()}: {line}".replace("_", " ")
    names = {
        key: each.name for table in approved.tables.values() for key, each in table.lines.items()
    }
    return f"{approved.name}: {names.get(line, 'losing bets' if line == LOSES else line)}"
