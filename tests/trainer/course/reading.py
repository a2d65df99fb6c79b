"""Reading a course page as a person does, and checking the questions that a lesson dealt."""

from itertools import pairwise

from lxml.html import fromstring

from games.core.totals import total
from games.engine.steps import Duty
from games.rules.game import STAX
from games.training.drills import expected


def words_on(response):
    return " ".join(fromstring(response.text).find(".//main").text_content().split())


def in_sight(response, path):
    """The elements of a page's main part that are not folded away."""
    folded = "ancestor::details[not(@open)]"
    return fromstring(response.text).xpath(f"//main//{path}[not({folded})]")


def _seen(stored):
    dealing = stored.fresh_dealing()
    step, right = dealing.due[0], expected(dealing)
    seat = dealing.layout.seats.get(step.place.seat)
    cards = seat.hands[0].cards if seat and seat.hands else dealing.layout.dealer.cards
    seen = {"cards": step.settlement and sorted(card.code for card in cards), "total": right.total}
    if stored.script.skill in ("dealer_draws", "soft_17") and step.duty in (Duty.DEAL, Duty.STAND):
        seen["total"] = total(cards)
    # Every STAX bet is the same, and a fixed prize cannot vary.
    if step.place.spot != STAX and (not step.settlement or step.settlement.stake):
        seen |= {"bet": step.settlement and step.settlement.stake, "answer": right.amount}
    return seen


def check_it_was_short_and_varied(sitting):
    rounds = list(sitting.rounds.all())
    assert len(rounds) <= 12
    for one, following in pairwise(_seen(each) if each.drill else {} for each in rounds):
        same = [name for name, value in one.items() if value and following.get(name) == value]
        assert same == [], (sitting.plan["lesson"], one, following)
