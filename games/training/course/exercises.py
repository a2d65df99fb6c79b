"""The rounds that a lesson deals as exercises, and the par time for each."""

from collections.abc import Collection
from operator import itemgetter
from random import Random

from games.core.totals import total
from games.engine.judge import RoundJudge
from games.engine.judge.part_round import PartRoundJudge
from games.engine.players import LiveTable
from games.engine.plays import Move, Play
from games.engine.registry import family_of
from games.engine.scripts import Script
from games.engine.skills import Skill
from games.engine.steps import BONUS, Step
from games.rules.variant import Variant
from games.training.course.lesson import PACE, ROUND
from games.training.course.outline import Course, course_for
from games.training.drills import Drill, expected, judge_for
from games.training.drills.kinds import drill_for
from games.training.drills.questions import ASKED_BEFORE
from games.training.drills.rounds import drill_round
from games.training.exams import AssessedSkill
from games.training.exams.length import question_ms, round_ms
from games.training.exams.pace import par_ms
from games.training.exams.questions import question
from games.training.staging import Amounts, stage

PLAYERS = 2
_TRIES = 60
_TRIES_FOR_A_NEW_QUESTION = 18
_TRIES_AT_ONE_GRADE = 6


def exercise(
    variant: Variant,
    proof: str,
    rng: Random,
    amounts: Amounts = Amounts.MIXED,
    side: int = 0,
    met: Collection[str] | None = None,
    after: RoundJudge | None = None,
) -> tuple[Script, str]:
    """A round that exercises one skill, and the drill that presents it.

    It avoids asking for any skill that is not in `met`, and anything that the question `after` had.
    Where the table leaves no choice, as with a fixed prize, it repeats as little as it can.
    """
    before = _features(after) if after else set()
    fitting: list[tuple[int, Script, str]] = []
    for _ in range(_TRIES):
        script, drill = _staged(variant, proof, rng, amounts, side)
        dealing = judge_for(script, drill)
        if _suits(dealing, proof, met):
            repeats = len(before & _features(dealing)) if before else 0
            fitting.append((repeats, script, drill))
            if not repeats or len(fitting) == _TRIES_FOR_A_NEW_QUESTION:
                break
            if len(fitting) % _TRIES_AT_ONE_GRADE == 0:  # the limits may allow just one such bet
                amounts = Amounts.AWKWARD if amounts is Amounts.MIXED else Amounts.MIXED
    return min(fitting, key=itemgetter(0))[1:] if fitting else (script, drill)


def _suits(dealing: RoundJudge, proof: str, met: Collection[str] | None) -> bool:
    if proof == PACE:
        return _is_typical(dealing)
    pays = any(step.settlement and step.settlement.wins for step in dealing.steps)
    if proof == ROUND and not pays:
        return False
    # A prize that has not been taught would look like part of the answer.
    prizes = {step.skill for step in dealing.steps if step.place.spot == BONUS and step.settlement}
    return met is None or (prizes <= set(met) and asks_only(dealing, met))


def _features(dealing: RoundJudge) -> set[tuple[str, object]]:
    """What would make another question feel like this one: its cards, its bet and its answer."""
    if not isinstance(dealing, PartRoundJudge) or dealing.finished:
        return set()
    step, right, layout = dealing.due[0], expected(dealing), dealing.layout
    seat = layout.seats.get(step.place.seat)
    hands = [hand.cards for hand in (seat.hands if seat else layout.table_hands)]
    # Where each of a table's hands has a skill of its own, that skill may fix the total.
    choosing = step.is_dealers_choice and len(layout.table_hands) == 1
    due = None if step.award else step.settlement  # every jackpot bet is the same
    features = (
        *(("cards", tuple(sorted(card.code for card in cards))) for cards in hands),
        ("total", total(layout.dealer.cards) if choosing else right.total),
        ("bet", due and due.stake),
        ("answer", right.amount),
    )
    return {(name, value) for name, value in features if value}


def _is_typical(dealing: RoundJudge) -> bool:
    """Whether a round's par time is close to the average, so that it can measure pace.

    A dealer's blackjack would show no pace, and three splits would make a long lesson.
    """
    usual = round_ms(course_for(dealing.variant).data, PLAYERS)
    return abs(par_ms(dealing) - usual) <= usual // 6


def asks_only(dealing: RoundJudge, met: Collection[str]) -> bool:
    asked = dealing.asked if isinstance(dealing, PartRoundJudge) else dealing.steps
    return all(step.skill in met or _is_plain(step) for step in asked)


def _is_plain(step: Step) -> bool:
    """Whether a step answers a hit or a stand signal.

    A tap and a wave are part of any round, although the other signals are taught later.
    """
    return step.skill == Skill.SIGNALS and step.signal in (Play(Move.HIT), Play(Move.STAND))


def _staged(
    variant: Variant, proof: str, rng: Random, amounts: Amounts, side: int
) -> tuple[Script, str]:
    seats = rng.sample(variant.rules.seat_numbers, PLAYERS)
    if proof == PACE:
        table = LiveTable(variant, PLAYERS, str(rng.random()), bool(variant.game.jackpot))
        return table.deal(table.new_shoe(), 1), ""
    if proof == ROUND:
        skill = family_of(variant.game).first_round_skill(variant)
        return stage(variant, skill, rng, seats, False, amounts), ""
    if (drill := drill_for(proof)) in ASKED_BEFORE:
        return drill_round(variant, Drill(drill), proof, rng, seats[:1], amounts), str(drill)
    script, drill = question(variant, AssessedSkill.read(proof), rng, side, amounts=amounts)
    return script, str(drill)


def usual_ms(course: Course, proof: str, side: int = 0) -> int:
    """The par time for one exercise on a skill, taken from a sample.

    Most skills reuse the sample that is cached for the exam.
    """
    if proof in course.assessed:
        return question_ms(course.data, proof, side % 2)
    if proof == PACE:
        return round_ms(course.data, PLAYERS)
    table, rng = course.table_for([proof]), Random(f"{proof}:{side % 2}")
    return par_ms(judge_for(*exercise(table, proof, rng, side=side)))
