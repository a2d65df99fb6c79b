"""The house edge of the main bet in blackjack and SP21, under best play."""

from games.families.blackjack.odds.main_play.priced import lines, notes
from games.families.blackjack.odds.main_play.table import Terms, terms
from games.families.blackjack.odds.main_play.worth import Worth

__all__ = ["Terms", "Worth", "lines", "notes", "terms", "work_out"]


def work_out(terms: Terms) -> Worth:
    # Imported here so that a server which only prices the result never loads numpy.
    from games.families.blackjack.odds.main_play.first_play import worth_of

    return worth_of(terms)
