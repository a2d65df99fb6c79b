"""Sketches for Toss One 21, chosen from every set of four ranks."""

from collections.abc import Callable
from itertools import combinations_with_replacement
from typing import NamedTuple

from games.core.cards import RANKS, Card, kept_after
from games.core.slow_work import slow
from games.core.totals import total
from games.engine.sketches.sketch import Part
from games.engine.skills import LOSES, Skill
from games.engine.steps import DEALER
from games.engine.wagers.as_approved import approved_line, is_near_miss
from games.families.blackjack.staging.shapes import lay
from games.families.blackjack.staging.sketch import BlackjackSketch
from games.families.toss_one.toss import best_tosses, is_toss_blackjack
from games.families.toss_one.tossing import best_toss, paytable_on
from games.rules.card_scopes import CardScope


class Four(NamedTuple):
    """A set of four ranks, and the hand that it makes after the best toss."""

    ranks: tuple[str, ...]
    total: int  # of the three kept; 0 for a bust
    kicker: int
    blackjack: bool
    keeps_ace: bool
    bonus_4: str | None  # the line that all four make, or LOSES for a near miss

    @property
    def plays_on(self) -> bool:
        return self.total >= 15 and not self.blackjack


Test = Callable[[Four], bool]


@slow(keep=4)
def _fours(paytable: str) -> list[Four]:
    fours = []
    for ranks in combinations_with_replacement(RANKS, 4):
        cards = tuple(Card(rank, "S") for rank in ranks)
        tosses = best_tosses(cards)
        kept = kept_after(cards, tosses[0]) if tosses else ()
        kicker = tosses[0].points if tosses else 0
        line = approved_line(paytable, cards) or (LOSES if is_near_miss(paytable, cards) else None)
        ace = any(card.is_ace for card in kept)
        fours.append(Four(ranks, total(kept), kicker, is_toss_blackjack(kept), ace, line))
    return fours


def _give(sketch: BlackjackSketch, part: Part, fits: Test) -> Four:
    fours = _fours(paytable_on(sketch.variant, CardScope.FOUR).key)
    four = sketch.rng.choice([each for each in fours if fits(each)])
    part.cards = sketch.shuffled(sketch.stock.of_ranks(four.ranks))
    return four


_PLAYER: dict[str, Test] = {
    Skill.BUST: lambda four: not four.total,
    Skill.BLACKJACK_3_2: lambda four: four.blackjack,
    Skill.BLACKJACK_6_5: lambda four: four.blackjack,
    Skill.TOTALS: lambda four: four.plays_on and not four.keeps_ace,
    Skill.SOFT_TOTALS: lambda four: four.keeps_ace,
    Skill.LOSS: lambda four: four.plays_on and four.total < 21,
    Skill.DEALER_BLACKJACK: lambda four: four.plays_on and four.total == 21,
}
_DEALER: dict[str, Callable[[Four, Four], bool]] = {
    Skill.WIN: lambda mine, theirs: theirs.total < mine.total,
    Skill.LOSS: lambda mine, theirs: theirs.total > mine.total,
    Skill.DEALER_BLACKJACK: lambda mine, theirs: theirs.blackjack,
    Skill.KICKER: lambda mine, theirs: _level(mine, theirs) and theirs.kicker != mine.kicker,
    Skill.LOSING_TIE: lambda mine, theirs: _level(mine, theirs) and theirs.kicker == mine.kicker,
}


def _level(mine: Four, theirs: Four) -> bool:
    return theirs.total == mine.total and not theirs.blackjack


def _three_kept(sketch: BlackjackSketch, key: str, line: str) -> None:
    kept, paytable = lay(sketch, key, line), sketch.variant.paytables[key]

    def is_tossed(card: Card) -> bool:
        cards = (card, *kept)
        left = kept_after(cards, best_toss(cards, paytable))
        return sorted(left) == sorted(kept)

    sketch.player.cards = sketch.shuffled((*kept, sketch.stock.take(is_tossed)))


def sketch_toss_one(sketch: BlackjackSketch, skill: str) -> None:
    paytable, _, line = skill.partition(".")
    if line:
        sketch.bet(paytable)
        if sketch.variant.paytables[paytable].cards is CardScope.KEPT:
            _three_kept(sketch, paytable, line)
        else:
            _give(sketch, sketch.player, lambda four: four.bonus_4 == line)
    elif skill == Skill.TOSS:
        # Any four cards need a toss or a call of the bust.
        sketch.focus = DEALER
    else:
        mine = _give(sketch, sketch.player, _PLAYER.get(skill, lambda four: four.plays_on))
        sketch.player.awkward = mine.blackjack
        if skill in _DEALER:
            _give(sketch, sketch.dealer, lambda theirs: _DEALER[skill](mine, theirs))
