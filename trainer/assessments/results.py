"""An attempt's results, skill by skill."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from django.db.models import Count

from games.engine.judge.score import Rate
from games.training.exams import RULE, AssessedSkill, assessed_skills_of
from trainer.accounts.models import Person
from trainer.assessments.models import Attempt
from trainer.assessments.plans import exam_plan
from trainer.assessments.standing import standing_of
from trainer.assessments.targeted_links import link_after_a_test
from trainer.tables.models import Mark, Round, Sitting

WORTH_PRAISE = 75  # percent right


class Missed(NamedTuple):
    """A skill that an attempt missed, with the rounds where it was missed and a correction."""

    skill: str
    name: str
    rounds: list[Round]
    correction: str
    key: str = ""  # of the assessed skill


def rates_by_assessed_skill(sittings: Sequence[Sitting]) -> dict[AssessedSkill, Rate]:
    marks = Mark.objects.filter(round__sitting__in=sittings).order_by()
    rates: dict[AssessedSkill, Rate] = defaultdict(lambda: Rate(0, 0))
    games = {sitting.pk: sitting.variant.game for sitting in sittings}
    counted = marks.values_list("round__sitting", "skill", "kind", "mistake").annotate(Count("pk"))
    for sitting, skill, kind, mistake, times in counted:
        proof = AssessedSkill.marked_by(skill, kind, mistake, games[sitting])
        right, out_of = rates[proof]
        rates[proof] = Rate(right + times * (not mistake), out_of + times)
    return rates


def missed_in(sitting: Sitting) -> list[Missed]:
    """The skills that a test missed.

    Under the earlier rule, those are the skills that were asked and never right.
    """
    wrong = list(
        Mark.objects.filter(round__sitting=sitting).exclude(mistake="").select_related("round")
    )
    if plan := exam_plan(sitting):
        numbers = plan.paper.missed
    else:
        rates, numbers = rates_by_assessed_skill([sitting]), defaultdict(list)
        asked = set(assessed_skills_of(sitting.variant))
        for mark in wrong:
            proof = AssessedSkill.marked_by(
                mark.skill, mark.kind, mark.mistake, sitting.variant.game
            )
            if not rates[proof].right and proof in asked:
                numbers[proof].append(mark.round.number)
    rounds = {each.number: each for each in sitting.rounds.defer("script_data")}
    found = []
    for proof, at in numbers.items():
        own = (m.correction for m in wrong if m.skill == proof.skill and m.round.number in at)
        its_rounds = [rounds[number] for number in dict.fromkeys(at)]
        name = proof.name(sitting.variant.game)
        found.append(Missed(proof.skill, name, its_rounds, next(own, ""), str(proof)))
    return found


def went_well(sitting: Sitting) -> list[str]:
    """What the trainee did well in a test, as sentences. It is empty if nothing stands out."""
    plan, score, praise = exam_plan(sitting), sitting.score, []
    if plan and plan.paper.finished:
        asked, missed = plan.paper.wanted, plan.paper.missed
        if passed := sum(AssessedSkill.read(each) not in missed for each in asked):
            praise.append(f"You passed {passed} of {len(asked)} skills.")
        if (score.percent_of_par or 0) <= plan.marks.pace:
            praise.append("You finished within the time limit.")
    winners, steps = score.winning, score.procedure
    if winners.reaches(WORTH_PRAISE):
        praise.append(f"You paid {winners.right} of {winners.out_of} winning bets correctly.")
    if steps.reaches(WORTH_PRAISE):
        praise.append(f"You got {steps.right} of {steps.out_of} procedure steps right.")
    return praise


def terms(attempt: Attempt) -> dict[str, object]:
    """The terms that the attempt was taken under, as context for assessments/terms.html."""
    plan, sitting = exam_plan(attempt.sitting), attempt.sitting
    marks = plan.marks if plan else attempt.assignment.marks
    return {
        "paper": plan and plan.paper,
        "marks": marks,
        "supervisors": attempt.supervisors,
        "open_book": plan and plan.open_book,
        "limit_ms": sitting.par_ms * marks.pace // 100,
    }


def verdict(attempt: Attempt, viewer: Person) -> dict[str, object]:
    """The context that every attempt's result page needs."""
    trainee = attempt.sitting.trainee
    standing = standing_of(attempt.assignment, trainee, attempt.part)
    return {
        "attempt": attempt,
        "standing": standing if attempt.voided or standing.latest == attempt else None,
        "staff": viewer != trainee,
        "went_well": went_well(attempt.sitting),
        **terms(attempt),
    }


def results(attempt: Attempt, viewer: Person) -> dict[str, object]:
    missed = [] if attempt.passed else missed_in(attempt.sitting)
    link = link_after_a_test(attempt.sitting, (each.key for each in missed), viewer)
    return verdict(attempt, viewer) | {"missed": missed, "rule": RULE, "assign_missed": link}
