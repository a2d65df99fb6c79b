"""Hands for each line of a room's own jackpot."""

from contextlib import suppress

from games.core.cards import Cards
from games.core.shoe import OutOfCardsError
from games.engine.skills import LOSES
from games.families.pai_gow.jackpot import every_result, results_of
from games.families.pai_gow.side_bets import fortune_line
from games.families.pai_gow.staging.recipes import any_hand
from games.families.pai_gow.staging.side_bet_hands import FORTUNE_HANDS
from games.families.pai_gow.staging.sketch import PaiGowSketch


def sketch_line(paytable: str, line: str, sketch: PaiGowSketch) -> None:
    def fits(cards: Cards) -> bool:
        made = sketch.variant.paytables[paytable].line_for(results_of(cards))
        return (made.key if made else LOSES) == line

    sketch.bet(paytable)
    kinds = [each for each in every_result() if fits(each.sample.first)]
    # Every kind of loser is as likely as another, so that good hands which just miss come often.
    weights = [1.0 if line == LOSES else float(each.chance) for each in kinds]
    sample = sketch.rng.choices(kinds, weights)[0].sample.first
    recipes = (*FORTUNE_HANDS[fortune_line(sample)], any_hand)
    with suppress(OutOfCardsError):
        sketch.give(sketch.focus, lambda picker: sketch.rng.choice(recipes)(picker), fits)
        return
    # No recipe makes so odd a mix of results, but the sample has it.
    sketch.player.cards = sketch.shuffled(sketch.stock.exactly(sample))
