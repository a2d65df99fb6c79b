"""The SP21 family, as the rest of the product sees it."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from games.engine.family import PrintedRules
from games.engine.sketches.sketch import Sketcher
from games.engine.skills import Skill
from games.families.blackjack.family import Blackjack
from games.families.blackjack.odds import main_play
from games.families.blackjack.printing import printed_rules
from games.families.sp21 import bonus_21
from games.families.sp21.floor_hands import SP21FloorSource
from games.families.sp21.round import SP21Round
from games.families.sp21.staging import SKETCHES, sketch_line
from games.rules.game import MAIN
from games.rules.variant import Variant


class SP21(Blackjack):
    """What SP21 changes in blackjack: its bonuses and its wider doubles."""

    round = SP21Round
    floor_source = SP21FloorSource
    own_rules = (Skill.BLACKJACK_3_2,)
    two_seat_skills = ("super_bonus.envy",)
    right_paytable = -2

    def best_odds(self, variant: Variant, spot: str) -> Fraction:
        bonuses = variant.paytables["bonus_21"].lines.values() if spot == MAIN else ()
        return max([super().best_odds(variant, spot), *(line.pay for line in bonuses)])

    def skills(self, variant: Variant, lines: Sequence[str]) -> set[str]:
        skills = super().skills(variant, lines) - {Skill.EVEN_MONEY}
        skills |= {Skill.PLAYER_21, Skill.NO_BONUS_DOUBLED, Skill.NO_BONUS_SPLIT}
        skills |= {Skill.RESCUE, Skill.FLOOR}
        if variant.rules.redouble:
            skills |= {Skill.CAPPED_REDOUBLE, Skill.CAPPED_RESCUE}
        return skills

    def line_can_come(self, variant: Variant, skill: str) -> bool:
        within_limits = {
            "super_bonus.high": variant.rules.table_max >= bonus_21.HIGH_SUPER_BONUS_BET,
            "super_bonus.low": variant.rules.table_min < bonus_21.HIGH_SUPER_BONUS_BET,
        }
        return within_limits.get(skill, True)

    def sketcher(self, skill: str) -> Sketcher:
        paytable, _, line = skill.partition(".")
        return partial(sketch_line, paytable=paytable, line=line) if line else SKETCHES[skill]

    def play_terms(self, variant: Variant, usual: main_play.Terms) -> main_play.Terms:
        lines = variant.paytables["bonus_21"].lines.values()
        bonuses = tuple((line.key, line.pay) for line in lines)
        return replace(usual, spanish=True, bonuses=bonuses, bonus_line=bonus_21.line)

    def left_out_of_edge(self, variant: Variant) -> list[str]:
        note = "The Super Bonus and Envy are left out, because their value depends on the bet."
        if variant.rules.redouble:
            note += " The bet is small enough that no redouble reaches the table maximum."
        return [note]

    def printed_rules(self, variant: Variant) -> PrintedRules:
        rules, notes = variant.rules, ["Player 21 always wins"]
        if rules.redouble:
            kept = "original bet" if rules.rescue_forfeits == "original" else "all but last double"
            notes.append(f"Rescue loses {kept}")
        return printed_rules(variant, notes)


FAMILY = SP21()
