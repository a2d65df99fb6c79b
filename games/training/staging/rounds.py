"""Staging a round so that it needs a given skill."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from random import Random

from games.core.errors import IllegalError, unknown
from games.core.shoe import OutOfCardsError
from games.engine.players.bets import Habits, spoil
from games.engine.registry import family_of
from games.engine.rounds import play
from games.engine.scripts import Script, SeatScript, ShoeNote
from games.engine.sketches.sketch import Sketch, Sketcher
from games.engine.skills import Skill
from games.engine.steps import DEALER, Passed
from games.engine.topics import skill_keys
from games.rules.variant import Variant
from games.training.staging.jackpot import TWO_SEAT_SKILLS, jackpot_sketcher
from games.training.staging.stakes import Amounts, graded_stakes, stakes

# A sketch is lost when one deck runs out of a rank, or a hand happens to make a better line.
_TRIES = 200


def stage(
    variant: Variant,
    skill: str,
    rng: Random,
    seats: Iterable[int] = (4,),
    stax: bool = True,
    amounts: Amounts | None = None,
    sketched: Sketcher | None = None,
) -> Script:
    """Build the script of a round that needs this skill.

    Envy and a late jackpot bet need two players, so a lone seat is given a neighbor. `sketched`
    takes the place of the skill's own sketch, to stage just one case of it.
    """
    family, known = family_of(variant.game), skill_keys(variant, stax)
    if skill not in known:
        raise unknown(f"a skill at this {variant.game.name} table", skill, known)
    taken, there = sorted(set(seats)), variant.rules.seat_numbers
    if not taken or not set(taken) <= set(there):
        raise IllegalError(f"a round needs one or more of seats {there[0]} to {there[-1]}")
    if skill in (*TWO_SEAT_SKILLS, *family.two_seat_skills) and len(taken) == 1:
        taken = sorted([*taken, rng.choice([seat for seat in there if abs(seat - taken[0]) == 1])])
    for _ in range(_TRIES):
        with suppress(OutOfCardsError):
            sketch = _sketch(family.sketch(variant, taken, rng), skill, sketched)
            if script := _deal(sketch, str(skill), stax, amounts):
                return script
    raise IllegalError(f"{skill} cannot be staged for {len(taken)} seats at this table")


def rich_skill(variant: Variant, number: int, seed: str, stax: bool = True) -> str:
    """The skill to stage in round `number` of a shoe that has more rare hands.

    The whole shoe follows one shuffled order, so any run of rounds as long as the list of skills
    meets every skill.
    """
    keys = skill_keys(variant, stax)
    Random(f"{seed}:rich").shuffle(keys)
    return keys[number % len(keys)]


def _sketch(sketch: Sketch, skill: str, sketched: Sketcher | None) -> Sketch:
    if sketched:
        sketched(sketch)
    elif skill == Skill.BAD_BETS:
        sketch.player.bad_bet = True
    else:
        variant = sketch.variant
        (jackpot_sketcher(variant, skill) or family_of(variant.game).sketcher(skill))(sketch)
    return sketch


def _deal(sketch: Sketch, skill: str, stax: bool, amounts: Amounts | None) -> Script | None:
    variant, rng = sketch.variant, sketch.rng
    habits = {seat: Habits.drawn(rng) for seat in sketch.seats}
    seats = []
    for seat in sketch.seats:
        part = sketch.parts[seat]
        # A bad bet has to be found among good ones.
        if amounts and not part.bad_bet:
            bets = graded_stakes(variant, part, amounts, rng)
        else:
            bets = stakes(variant, part, habits[seat], rng, stax)
        spoiled = spoil(variant, bets, rng) if part.bad_bet else None
        seats.append(SeatScript(seat, bets, turned_away=spoiled))
    betting = Script(
        variant,
        tuple(seats),
        shoe=ShoeNote(shuffle=variant.game.shuffle_every_round),
        late_bettor=sketch.late_bettor,
        meters=sketch.meters,
        skill=skill,
        focus=sketch.focus,
    )
    source = family_of(variant.game).staged_players(sketch, habits)
    # A step that a good dealer may leave out would not show the skill.
    steps = [
        s for s in play(betting, source).steps if s.if_passed != Passed.FREE and not s.only_for
    ]
    if not any(s.skill == skill and s.place.seat in (sketch.focus, DEALER) for s in steps):
        return None
    dealt = tuple(
        replace(each, cards=tuple(source.cards[each.seat]), plays=tuple(source.plays[each.seat]))
        for each in seats
    )
    return replace(betting, seats=dealt, dealer=tuple(source.cards[DEALER]))
