"""How the main bet ends."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from games.core.money import ZERO
from games.core.poker import QUEEN
from games.engine.commission import Commission, commission_slips, is_odd, stakes_within_limits
from games.engine.mistakes import Mistake
from games.engine.settlement import Settlement, Trap
from games.engine.skills import Skill
from games.families.pai_gow.comparing import foul_words, high_hands_compared, low_hands_compared
from games.families.pai_gow.hands import Setting, pai_gow_top
from games.rules.game import MAIN
from games.rules.house_rules import HouseRules

COPY, FOUL, QUEEN_PUSH = Skill("copy"), Skill("foul"), Skill("queen_push")
MISSED_JOKER = Mistake("missed_joker")
# By the number of hands that the player wins.
_SKILLS = (Skill.LOSS, Skill.PUSH, Skill.WIN)
_RESULTS = ("The player wins neither hand.", "The player wins one hand.", "The player wins both.")


def commission_at(rules: HouseRules) -> Commission | None:
    return Commission.under(rules) if rules.value("main_pays") == "commission" else None


def has_odd_commission(rules: HouseRules) -> bool:
    """Whether bets with $1 chips are a skill of their own, which needs other bets beside them."""
    both_kinds = (stakes_within_limits(rules, odd) for odd in (True, False))
    return bool(commission_at(rules)) and all(both_kinds)


def pushes_all(dealer: Setting, rules: HouseRules) -> bool:
    return not commission_at(rules) and pai_gow_top(dealer.cards) == QUEEN


def skill_of(player: Setting, dealer: Setting, rules: HouseRules) -> Skill:
    """The skill that decides this main bet, whatever its amount."""
    if pushes_all(dealer, rules):
        return QUEEN_PUSH
    if player.is_foul:
        return FOUL
    won = player.hands_won(dealer)
    return _SKILLS[won] if won == player.hands_won(dealer, with_copies=True) else COPY


def settle_main_bet(
    stake: Decimal, player: Setting, dealer: Setting, rules: HouseRules
) -> Settlement:
    skill, won = skill_of(player, dealer, rules), player.hands_won(dealer)
    commission = commission_at(rules)

    def traps(hands_won: int, mistake: Mistake, words: str = "") -> Iterator[Trap]:
        """What a dealer would do who thought that the player won this many hands."""
        if hands_won == 2 and commission:
            yield Trap(stake - commission.on(stake), mistake, words)
        yield Trap(stake * (hands_won - 1), mistake, words)

    if skill is QUEEN_PUSH:
        words = "The dealer has a queen-high pai gow, so every main bet at this table pushes."
        slips = (Trap(net, Mistake("missed_queen_push")) for net in (stake, -stake))
        return Settlement(MAIN, stake, ZERO, skill, words, traps=tuple(slips))
    if skill is FOUL:
        missed = (trap for each in (won, 1, 2) for trap in traps(each, Mistake("missed_foul")))
        wrong = tuple(trap for trap in dict.fromkeys(missed) if trap.net != -stake)
        return Settlement(MAIN, stake, -stake, skill, foul_words(player), traps=wrong)
    said = [high_hands_compared(player, dealer), low_hands_compared(player, dealer)]
    known: list[Trap] = []
    if skill is COPY:
        said.append("A copy goes to the dealer.")
        known += traps(player.hands_won(dealer, with_copies=True), Mistake("gave_a_copy"))
    seen = player.joker_missed  # which may even look like a foul
    if (misread := 0 if seen.is_foul else seen.hands_won(dealer.joker_missed)) != won:
        known += traps(misread, MISSED_JOKER, "The joker completes a straight or a flush.")
    words = " ".join([*said, _RESULTS[won]])
    ended = Settlement(MAIN, stake, stake * (won - 1), skill, words, traps=tuple(known))
    return _paid(ended, rules) if ended.wins else ended


def _paid(win: Settlement, rules: HouseRules) -> Settlement:
    win = replace(win, odds=Fraction(1))
    if not (commission := commission_at(rules)):
        slips = commission_slips(win.net, "This table takes no commission.")
        return replace(win, words=f"{win.words} Pay even money.", traps=(*win.traps, *slips))
    skill = Skill.ODD_COMMISSION if is_odd(win.stake) and has_odd_commission(rules) else win.skill
    words = f"{win.words} Pay even money, less 5% commission."
    return commission.taken_from(replace(win, skill=skill, words=words))
