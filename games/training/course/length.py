"""How many hands a lesson or a test-out asks for, and how long that takes at par."""

from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache
from itertools import cycle

from games.core.slow_work import slow
from games.engine.skills import Skill
from games.training.course.exercises import usual_ms
from games.training.course.lesson import PACE, ROUND, WHOLE_ROUNDS, Lesson
from games.training.course.outline import Course
from games.training.exams import AssessedSkill
from games.training.exams.exam import USUAL_PLAYERS, USUAL_ROUNDS
from games.training.exams.length import likely_length

MS_A_WORD = 400  # 150 words a minute, since many read English as a second language
SHORTEST_MS = 195_000  # a little over three minutes, since hands vary
TEST_MS = 280_000  # likewise under five
_FEWEST_RUNGS = {ROUND: 1}
_TWICE_IN_A_TEST = (Skill.BLACKJACK_3_2, Skill.BLACKJACK_6_5)

_usual_ms = slow(keep=8192)(usual_ms)


def worked_proof(lesson: Lesson) -> str:
    return next((each for each in lesson.credits if each in WHOLE_ROUNDS), lesson.proofs[0])


def reading_ms(course: Course, lesson: Lesson) -> int:
    skills = {AssessedSkill.read(proof).skill for proof in lesson.credits}
    rules = (course.topics[skill].rule for skill in skills if skill in course.topics)
    return MS_A_WORD * sum(len(words.split()) for words in (*lesson.words, *rules))


def asking_ms(course: Course, rungs: Mapping[str, int]) -> int:
    return sum(
        _usual_ms(course, p, side % 2) for p, count in rungs.items() for side in range(count)
    )


def _lesson_ms(course: Course, lesson: Lesson, rungs: Mapping[str, int]) -> int:
    worked = _usual_ms(course, worked_proof(lesson), 0)
    return reading_ms(course, lesson) + worked + asking_ms(course, rungs)


@lru_cache(maxsize=2048)
def _rungs(course: Course, lesson: Lesson) -> dict[str, int]:
    """How many right answers a lesson needs for each skill.

    Most skills start with two, one easy and one awkward. More are added in turn until the lesson is
    long enough to be worth starting.
    """
    rungs = {proof: _FEWEST_RUNGS.get(proof, 2) for proof in lesson.credits}
    rungs |= dict.fromkeys(lesson.review, 1)
    more = cycle([each for each in rungs if each != ROUND])
    while _lesson_ms(course, lesson, rungs) < SHORTEST_MS:
        rungs[next(more)] += 1
    if PACE in rungs and _lesson_ms(course, lesson, rungs) > TEST_MS:
        rungs[PACE] = 1
    return rungs


def rungs_for(course: Course, lesson: Lesson, held: Collection[str] = ()) -> dict[str, int]:
    """How many right answers each skill needs, for a trainee with the credits `held`.

    On a second try, a skill that is already shown is asked just once. A finished lesson starts over
    in full.
    """
    shown = [proof for proof, credit in lesson.credits.items() if credit in held]
    partly = len(shown) < len(lesson.credits)
    return _rungs(course, lesson) | dict.fromkeys(shown if partly else (), 1)


def minutes(course: Course, lesson: Lesson) -> int:
    if lesson.is_mock:
        return likely_length(course.variant, USUAL_PLAYERS, USUAL_ROUNDS)[1]
    return round(_lesson_ms(course, lesson, _rungs(course, lesson)) / 60_000)


def rungs_for_a_test(
    course: Course, lessons: Sequence[Lesson], held: Collection[str] = ()
) -> tuple[list[Lesson], dict[str, int]]:
    """The lessons that fit in one test-out, and how many times each skill is asked.

    Each skill is asked once, and any time that is left goes to asking some twice.
    """
    fitting: list[Lesson] = []
    rungs: dict[str, int] = {}
    for lesson in lessons:
        parts = [proof for proof in lesson.credits if proof not in WHOLE_ROUNDS]
        owed = [proof for proof in parts if lesson.credits[proof] not in held]
        more = rungs | dict.fromkeys(owed or parts, 1)
        if fitting and asking_ms(course, more) > TEST_MS:
            break
        fitting, rungs = [*fitting, lesson], more
    # The commonest pay that needs working out comes first, and then the quickest.
    for proof in sorted(rungs, key=lambda p: (p not in _TWICE_IN_A_TEST, _usual_ms(course, p, 1))):
        rungs[proof] += asking_ms(course, rungs | {proof: 2}) <= TEST_MS
    return fitting, rungs
