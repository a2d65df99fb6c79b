"""Assigning chosen skills or saved hands, each to be answered right some times in a row."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from games.core.errors import IllegalError
from games.rules.variant import Variant
from games.training.exams.verdict import PassMarks
from games.training.targeted.targets import Target, hand_targets, skill_targets
from trainer.accounts.models import Person, TrainingClass
from trainer.assessments import assigning
from trainer.assessments.assigning import PRACTICE, USUAL_DAYS, Assigned
from trainer.assessments.models import Assignment, fingerprint
from trainer.assessments.passing_scores import rooms_for
from trainer.common.transactions import brief_transaction
from trainer.practice.models import SavedHand
from trainer.variants.models import Version

USUAL_IN_A_ROW, MOST_IN_A_ROW = 3, 10


def assign_targeted(
    people: Iterable[Person],
    table_key: str,
    by: Person,
    *,
    skills: Sequence[str] = (),
    hands: Sequence[SavedHand] = (),
    in_a_row: int = USUAL_IN_A_ROW,
    due: date | None = None,
    label: str = "",
    whole_class: TrainingClass | None = None,
) -> Assigned:
    """Assign these skills and hands to everyone who does not have the same set open.

    The caller has checked that `by` may direct these people. A session has one set of rules, and a
    hand keeps its own. So the skills make one assignment, and hands make one for each set of rules.
    """
    if not (skills or hands):
        raise IllegalError("choose at least one skill or saved hand")
    if not 1 <= in_a_row <= MOST_IN_A_ROW:
        raise IllegalError(f"the goal must be from 1 to {MOST_IN_A_ROW} right answers in a row")
    people, due = list(people), due or assigning.days_from_now(USUAL_DAYS[PRACTICE])
    sets = list(_sets(*assigning.rules_at(table_key), skills, hands))

    @brief_transaction
    def hand_out() -> Assigned:
        trainees, done = assigning.lock_trainees(people, whole_class)
        for variant, version, targets in sets:
            key, game = version.key if version else variant.game.key, variant.game.key
            work = Assignment(
                kind=Assignment.Kind.HANDS if targets[0].script else Assignment.Kind.SKILLS,
                due=due,
                author=by,
                label=label[:140],
                version=version,
                table_name=assigning.name_in(rooms_for(trainees, key, game), key),
                game_key=game,
                variant_data=variant.to_data(),
                target_data=[each.to_data() for each in targets],
                target_set=fingerprint(sorted(each.key for each in targets)),
                in_a_row=in_a_row,
                **assigning.usual_terms(PRACTICE, PassMarks()) | {"rounds": 0, "players": 1},
            )
            done.add(assigning.hand_out_once(work, trainees, whole_class))
        return done

    return hand_out()


def _sets(
    table: Variant, version: Version | None, skills: Sequence[str], hands: Sequence[SavedHand]
) -> Iterator[tuple[Variant, Version | None, list[Target]]]:
    if skills:
        yield table, version, skill_targets(table, skills)
    by_rules: dict[str, list[SavedHand]] = {}
    for hand in hands:
        by_rules.setdefault(fingerprint(hand.variant_data), []).append(hand)
    for alike in by_rules.values():
        targets = {t.key: t for hand in alike for t in hand_targets(hand.title, hand.script)}
        rules = alike[0].variant
        yield rules, version if rules == table else alike[0].staged_at, list(targets.values())
