"""Checks that a staged question asks about the wanted case of a skill, such as a win or a loss."""

from collections.abc import Callable

from games.engine.steps import Duty, Step

# A case is given the steps that the question leaves to the trainee.
QuestionCase = Callable[[list[Step]], bool]


def doing(*duties: Duty) -> QuestionCase:
    """The case in which the trainee does exactly these things, in this order."""
    return lambda asked: tuple(step.duty for step in asked) == duties


def at_spots(*spots: str) -> QuestionCase:
    """The case in which the question is about a bet on one of these spots."""
    return lambda asked: any(step.place.spot in spots for step in asked)


def pays_a_winner(asked: list[Step]) -> bool:
    return any(step.settlement and step.settlement.wins for step in asked)


def pays_nobody(asked: list[Step]) -> bool:
    return not pays_a_winner(asked)
