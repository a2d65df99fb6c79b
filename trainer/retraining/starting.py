"""Starts the next part of a dealer's retraining, under the right rules."""

from datetime import datetime
from random import Random
from typing import Any, NamedTuple

from games.core.errors import IllegalError
from games.engine.judge.actions import read_place
from games.engine.scripts import write_script
from games.rules.variant import Variant
from games.training.drills.hand_questions import questions_about
from games.training.exams.verdict import PassMarks
from games.training.retraining.syllabus import Mispay, Syllabus
from trainer.accounts.models import Person
from trainer.assessments.own_tables import OwnTables
from trainer.common.transactions import brief_transaction
from trainer.practice.set_hands import HandsPlan
from trainer.practice.tidying import leave_earlier_tables
from trainer.retraining.kinds import Check, CheckPlan, PracticePlan, SimilarHands, TheHand
from trainer.retraining.models import Case
from trainer.retraining.program_models import Part, Try
from trainer.retraining.progress import Progress, progress_of
from trainer.tables.kinds import Planned
from trainer.tables.models import Level, Sitting
from trainer.tables.sittings import new_seed, sit_down
from trainer.variants.models import Version


class Rules(NamedTuple):
    """A table's rules, and the published version that they are, if any."""

    variant: Variant
    version: Version | None


def _rules_today(case: Case) -> Rules:
    table = case.table
    if table and table.game_key == case.game_key and not table.any_approved:
        now = OwnTables().rules_of(table)
        return Rules(now.variant, now.version)
    newest = case.version.of.latest if case.version else None
    return Rules(newest.variant, newest) if newest else Rules(case.variant, None)


def has_newer_rules(case: Case) -> bool:
    return _rules_today(case).version != case.version


def what_to_learn(case: Case) -> tuple[Syllabus, Rules]:
    """The syllabus, under today's rules, since those are what the dealer will deal tonight.

    If the table no longer has the bet, only the rules of the hand's day can ask about it.
    """
    mispays = [Mispay(f.script, f.skill, f.stake, f.paid, f.mistake) for f in case.mispaid]
    for rules in (_rules_today(case), Rules(case.variant, case.version)):
        if syllabus := Syllabus.after(mispays, rules.variant):
            return syllabus, rules
    raise IllegalError("we cannot deal more hands like this one. Ask a staff member to cancel it")


@brief_transaction
def start(case: Case, part: str, seed: str = "", now: datetime | None = None) -> Sitting:
    """Start this part, or return the session that is open.

    The part is named, so that an old page or a second click cannot start a check unawares.
    """
    dealer = Person.objects.select_for_update().get(pk=case.dealer_id)
    progress = progress_of(case)
    if progress.open:
        return progress.open.sitting
    if not (progress.retraining and progress.may_start and part == progress.next_part):
        raise IllegalError("that part of your retraining is not open now")
    if dealer.sittings.open_tests().exists():
        raise IllegalError("you have a test that is still open. Finish it first")
    seed = seed or new_seed()
    (variant, version), how = _terms(progress, seed)
    sitting = sit_down(dealer, variant, players=1, version=version, seed=seed, now=now, **how)
    Try.objects.create(retraining=progress.retraining, sitting=sitting, part=part)
    leave_earlier_tables(sitting)
    return sitting


def _terms(progress: Progress, seed: str) -> tuple[Rules, dict[str, Any]]:
    case, part = progress.case, progress.next_part
    if part is Part.HAND:
        # One question covers a seat's split hands, if they need the same skill.
        bets = {(f.skill, read_place(f.place).spot): f.script for f in case.mispaid}
        asked = [each for script in bets.values() for each in questions_about(script)]
        if not asked:
            raise IllegalError("we cannot deal this hand again. Ask a staff member to cancel it")
        hands = HandsPlan(rounds=tuple(Planned(write_script(s), drill.value) for s, drill in asked))
        how = {"mode": TheHand.key, "level": Level.HINTED, "plan": hands}
        return Rules(case.variant, case.version), how
    syllabus, rules = what_to_learn(case)
    missed = progress.fails[-1].missed if progress.fails else ()
    if part is Part.PRACTICE:
        plan = PracticePlan(syllabus=syllabus, asks=tuple(syllabus.practice(Random(seed), missed)))
        return rules, {"mode": SimilarHands.key, "level": Level.HINTED, "plan": plan}
    paper = syllabus.check(seed, missed)
    check = CheckPlan(paper=paper, marks=PassMarks(), open_book=False, syllabus=syllabus)
    return rules, {"mode": Check.key, "level": Level.ASSESSED, "plan": check}
