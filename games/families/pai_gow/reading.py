"""Questions about reading hands. A dealer answers them in their head, so no round has the steps."""

from collections.abc import Mapping

from games.core.cards import shown
from games.core.poker import Category, in_rank_order
from games.engine.mistakes import Mistake
from games.engine.skills import Skill
from games.engine.steps import DEALER, HIGH, LOW, Duty, Passed, Place, Step
from games.families.pai_gow import comparing
from games.families.pai_gow.envy import NOT_ON_OWN_HAND, ON_OWN_HAND, envied
from games.families.pai_gow.hands import WHEEL, Setting
from games.families.pai_gow.main_bet import MISSED_JOKER
from games.rules.house_rules import OPTIONS
from games.rules.variant import Variant

NAME_GROUPS, NAME_RUNS, THE_JOKER = map(Skill, ("name_groups", "name_runs", "joker"))
HIGHER_RANK, SAME_RANK, THE_WHEEL = map(Skill, ("higher_rank", "same_rank", "wheel"))
LOW_HANDS, ENVY_DUE = Skill("low_hands"), Skill("envy_due")
NAMING = (NAME_GROUPS, NAME_RUNS, THE_JOKER)
COMPARING = (HIGHER_RANK, SAME_RANK, THE_WHEEL, LOW_HANDS)
_CATEGORIES = tuple((each.key, each.label) for each in Category)
_WINNERS = (
    (comparing.PLAYER, "Player"),
    (comparing.DEALER_WINS, "Dealer"),
    (comparing.COPY, "Copy"),
)
_TARGET_MS = 3_000
Choices = tuple[tuple[str, str], ...]


def question_for(
    skill: str | None, seat: int, settings: Mapping[int, Setting], variant: Variant
) -> Step | None:
    """The question that a round which is staged for this skill asks about a seat, if it has one."""
    if skill in NAMING:
        return _naming(Skill(skill), seat, settings[seat])
    if skill in COMPARING:
        return _comparing(Skill(skill), seat, settings, variant)
    return _envy_due(seat, settings, variant) if skill == ENVY_DUE else None


def _question(skill: Skill, seat: int, asks: str, choices: Choices, answer: str, why: str) -> Step:
    return Step(
        Duty.NAME,
        Place(seat),
        skill,
        asks.removesuffix("?"),
        " ".join(why.split()),
        Mistake.SKIPPED_STEP,
        calls=frozenset({answer}),
        choices=choices,
        asks=asks,
        cue="look at the cards, and pick an answer",
        only_if_asked=True,
        if_passed=Passed.RIGHT,
        instead=(),
        target_ms=_TARGET_MS,
    )


def _naming(skill: Skill, seat: int, setting: Setting) -> Step:
    cards, rank = in_rank_order(setting.high), setting.high_rank
    why = f"{shown(cards)} is {rank.words}. {comparing.joker_words(cards, rank)}"
    step = _question(
        skill, seat, "What do these five cards make?", _CATEGORIES, rank.category.key, why
    )
    misread = setting.joker_missed.high_rank.category
    return step.but(
        reads=(Place(seat, HIGH),),
        miscalled=Mistake("wrong_rank"),
        known_slips=((misread.key, MISSED_JOKER),) * (misread is not rank.category),
    )


def _comparing(skill: Skill, seat: int, settings: Mapping[int, Setting], variant: Variant) -> Step:
    player, dealer = settings[seat], settings[DEALER]
    if skill is LOW_HANDS:
        part, won = LOW, comparing.winner(player.low_rank, dealer.low_rank)
        why = comparing.low_hands_compared(player, dealer)
    else:
        part, won = HIGH, comparing.winner(player.high_rank, dealer.high_rank)
        why = comparing.high_hands_compared(player, dealer)
    if skill is THE_WHEEL:
        why += f" At this table, A-2-3-4-5 is {OPTIONS[WHEEL].words[variant.rules.value(WHEEL)]}."
    step = _question(skill, seat, f"Whose {part} hand is better?", _WINNERS, won, why)
    return step.but(
        reads=(Place(DEALER, part), Place(seat, part)),
        miscalled=Mistake("wrong_winner"),
        known_slips=((comparing.PLAYER, Mistake("gave_a_copy")),) * (won == comparing.COPY),
    )


def _envy_due(seat: int, settings: Mapping[int, Setting], variant: Variant) -> Step:
    earning = envied(variant, {at: each.cards for at, each in settings.items()})
    other = next((at for at in earning if at not in (seat, DEALER)), None)
    why = "No other seat has four of a kind or better."
    if other:
        why = f"Seat {other} has “{earning[other].name}”, so seat {seat} gets envy."
    elif seat in earning:
        why = f"{why} {NOT_ON_OWN_HAND}"
    elif DEALER in earning:
        why = f"{why} The dealer's hand never earns envy."
    asks, choices = (
        f"Seat {seat} has an envy button. Does it get envy?",
        (("yes", "Yes"), ("no", "No")),
    )
    step = _question(ENVY_DUE, seat, asks, choices, "yes" if other else "no", why)
    unearned = ON_OWN_HAND if seat in earning else Mistake("unearned_envy")
    return step.but(
        reads=tuple(map(Place, sorted(settings))),
        miscalled=Mistake.MISSED_ENVY if other else unearned,
    )
