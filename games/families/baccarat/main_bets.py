"""How a bet on Player or Banker ends."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from games.core.money import ZERO
from games.engine.commission import Commission, commission_slips, is_odd
from games.engine.mistakes import Mistake
from games.engine.settlement import Settlement, Trap
from games.engine.skills import Skill
from games.families.baccarat.hands import Hands, Side
from games.rules.house_rules import HouseRules

COMMISSION, ODD_COMMISSION = Skill("banker_commission"), Skill.ODD_COMMISSION
BANKER_EVEN_MONEY, SEVEN_PUSHES = Skill("banker_even_money"), Skill("seven_pushes")


def commission_at(rules: HouseRules) -> Commission | None:
    takes_it = rules.value("banker_pays") == "commission"
    return Commission.under(rules) if takes_it else None


def commission_skill(stake: Decimal) -> Skill:
    return ODD_COMMISSION if is_odd(stake) else COMMISSION


def seven_pushes(hands: Hands, rules: HouseRules) -> bool:
    """Whether this is the Banker win that a table with no commission does not pay."""
    return not commission_at(rules) and hands.wins_with_three(Side.BANKER, 7)


def settle_main_bet(side: Side, stake: Decimal, hands: Hands, rules: HouseRules) -> Settlement:
    seen, commission = f"{hands.result}.", commission_at(rules)
    push = Settlement(side.value, stake, ZERO, Skill.PUSH, seen)
    if not hands.winner:
        nets = (stake, stake - commission.on(stake)) if commission else (stake,)
        traps = (
            Trap(-stake, Mistake("took_on_a_tie")),
            *(Trap(net, Mistake("paid_on_a_tie")) for net in nets),
        )
        return replace(push, words=f"{seen} Player and Banker bets push on a tie.", traps=traps)
    if hands.winner is not side:
        return replace(push, net=-stake, skill=Skill.LOSS)
    win = replace(push, net=stake, skill=Skill.WIN, odds=Fraction(1))
    if side is Side.PLAYER:
        win = replace(win, words=f"{seen} Pay even money.")
        return (
            commission.not_taken_from(win, "Only Banker bets have commission.")
            if commission
            else win
        )
    if commission:
        words = f"{seen} Pay even money, less 5% commission."
        return commission.taken_from(replace(win, skill=commission_skill(stake), words=words))
    if seven_pushes(hands, rules):
        words = f"{seen} That is a three-card 7, which Banker bets are not paid for at this table."
        traps = (Trap(stake, Mistake("paid_a_three_card_7")),)
        return replace(push, skill=SEVEN_PUSHES, words=words, traps=traps)
    return replace(
        win,
        skill=BANKER_EVEN_MONEY,
        words=f"{seen} That is not a three-card 7, so pay even money.",
        traps=tuple(commission_slips(stake, "This table takes no commission.")),
    )
