"""A script that writes down everything that the engine decides in many seeded rounds.

    python -m tests.released.seeded_rounds OUT_DIR [--rounds N]

Run it in two checkouts and compare the folders with `diff -r`. If they are the same, no script,
step, pay, hint or correction has changed.

It has to run on earlier releases, so it uses their import paths and takes nothing from the other
tests. It names each field that it writes, so that a new field or a renamed class changes nothing.
"""

import argparse
import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from itertools import chain, count, islice
from pathlib import Path
from random import Random
from typing import Any, TypeVar

from games.approved import GAMES
from games.assessing import proofs_of
from games.assessing.identity import identity, table_identity
from games.assessing.questions import question
from games.conditions import Looks
from games.course import course_for
from games.course.exercises import exercise
from games.course.lesson import MOCK
from games.drills import Drill, dealing_for, expected
from games.drills.rounds import drill_round, drills_at, skills_in, topics
from games.errors import RefusedError
from games.game import MAIN, STAX
from games.hints import hints_for
from games.house_rules import OPTIONS, BetLimit
from games.odds import price, priced_wagers
from games.odds.report import as_data
from games.own_bet import OwnBet, OwnLine, key_for
from games.own_table import spreading
from games.paytable import read_odds
from games.players import LiveTable
from games.players.trainee import SimulatedTrainee
from games.progressive.terminal import Key
from games.read_conditions import read_when
from games.records.moment import Moment
from games.rounds import settle
from games.rounds.steps import Place, Step
from games.scoring import Dealing
from games.scoring.actions import Action, Verb
from games.scoring.payouts import settling, traps
from games.scripts import Script, read_script, write_script
from games.shoe import Shoe
from games.staging import skills_of, stage
from games.variant import Variant, approved_paytables, read_rules
from games.work.cases import cases_at
from games.work.customs import Customs
from games.work.shift import Shift
from games.work.staging import stage_job

T = TypeVar("T")
Line = dict[str, Any]
Asked = tuple[Script, str, bool]  # a script, the drill that it is put as, and whether it is a test

# These lists are fixed, so that a later release can add to them without changing the output.
APPROVED = ("sp21", "toss-one", "lucky-lucky", "in-between", "bet-the-set", "blackjack")
VERBS = """shuffle burn refuse close deal insurance peek turn parlay split stand call toss take push
    pay tuck floor sweep check allow challenge spread prove show sign drop lay check_id check_list
    tax_form ask_signal"""
STEP = """duty place skill prompt reason lapse signal card face_down total counts blackjack answers
    bad_spots tosses ends_hand by_check stage waits_for cue if_passed needs turns calls only_for
    partly adds_up also by_others costs spotting"""
PAY = "wager stake net skill words odds paytable line hand_lost parts outcome"
MARK = "kind skill mistake correction winner overpaid underpaid hinted"
LESSON = "key part title words credits review stakes pictures"
LATER_OPTIONS = {"dealing", "odd_dollars"}  # drawing these would change every house

HOUSES = 6  # sets of house options for each game
SLIPS = 0.15
MOST_ACTIONS = 400


def plain(value: Any) -> Any:
    """A value as JSON data. An unknown type is an error, so that no repr is ever written."""
    if isinstance(value, Enum):
        return value.value
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, Decimal | Fraction):
        return str(value)
    if isinstance(value, Mapping):
        return {plain(key): plain(each) for key, each in value.items()}
    if isinstance(value, set | frozenset):
        return sorted(map(plain, value))
    if isinstance(value, tuple | list | range):
        return [plain(each) for each in value]
    raise TypeError(f"{value!r} cannot be written")


def pick(thing: object, names: str) -> Line:
    """The named fields of an object, leaving out the empty ones."""
    found = ((name, getattr(thing, name)) for name in (names.split() if thing is not None else ()))
    return {k: plain(v) for k, v in found if v or (v == 0 and v is not False)}


def step_data(step: Step, variant: Variant) -> Line:
    data = pick(step, STEP)
    data["instead"] = [pick(each, "duty seats hand mistake") for each in step.instead]
    if due := step.settlement:
        data["pay"] = pick(due, PAY)
        data["traps"] = [pick(trap, "net mistake words") for trap in traps(due, variant)]
    if step.award:
        data["award"] = pick(step.award, "line name amount is_meter sharing")
    if step.jackpot:
        data["jackpot"] = pick(step.jackpot, "won cap mispaid")
    if wanted := step.wanted:
        data["wanted"] = [[chip.color for chip in wanted.usual], pick(wanted, "bet fewest")]
    if step.scene:
        data["scene"] = step.scene.to_data()
    if step.otherwise:
        data["otherwise"] = step_data(step.otherwise, variant)
    return data


def clumsy_action(dealing: Dealing, rng: Random) -> Action:
    """Usually the right action. Otherwise it is a likely slip, a bet out of turn or a stray."""
    right, how = expected(dealing), rng.randrange(5)
    if dealing.terminal.line and right.verb in (Key.HAND, Key.BACK):
        return SimulatedTrainee(0, 1, rng).act(dealing)
    if rng.random() >= (SLIPS if len(dealing.due) > 1 or not dealing.script.skill else 2 * SLIPS):
        return right
    left = [dealing.steps[index] for index in dealing.left()]
    if right.verb in (Verb.ALLOW, Verb.CHALLENGE) and how < 3:
        return replace(right, verb=Verb.ALLOW if right.verb is Verb.CHALLENGE else Verb.CHALLENGE)
    if how == 0 and left and not dealing.looking:
        return SimulatedTrainee(1, 1, rng).act(dealing)
    if how == 1 and (bets := [(s.place, s.settlement) for s in left if s.settlement]):
        place, due = rng.choice(bets[:3])
        return settling(place, due.stake, due.net + rng.choice((0, 0, 1, -1)))
    if how == 2 and right.amount:
        return Action(right.verb, right.place, right.amount + rng.choice((1, 5)))
    verb = Verb(rng.choice(VERBS.split()[: None if dealing.script.job else 20]))
    place = rng.choice([Place(), right.place, *(step.place for step in left[:4])])
    amount = Decimal(5) if verb in (Verb.PAY, Verb.CHECK) else None
    return Action(verb, place, amount, total=14 if verb is Verb.CALL else None)


def deal(dealing: Dealing, rng: Random) -> Iterator[Line]:
    """Each action of a clumsy dealer, with what it earned and what is stored for a replay."""
    recorded = 0
    for _ in range(MOST_ACTIONS):
        if dealing.finished:
            return
        action = clumsy_action(dealing, rng)
        line: Line = {"did": [action.verb.value, str(action.place), action.entry]}
        line["prompt"] = getattr(dealing, "prompt", "")
        if rng.random() < 0.3:
            line["hints"] = [pick(hint, "kind words") for hint in hints_for(dealing)]
        moment, moves = Moment.facing(dealing, action, recorded), len(dealing.moves)
        try:
            verdict = dealing.act(action)
        except RefusedError as refusal:
            yield line | {"refused": str(refusal)}
            continue
        recorded = moves
        marks = [pick(mark, MARK) for mark in verdict.marks]
        yield line | {"marks": marks, "notice": verdict.notice, "moment": moment.to_data()}


def round_lines(name: str, dealing: Dealing, drill: str = "") -> Iterator[Line]:
    script = dealing.script
    yield {"round": name, "drill": drill, "script": write_script(script)}
    for step in dealing.steps:
        yield {"round": name, "step": step_data(step, script.variant)}
    result = settle(script)
    yield {"round": name, "net": result.net, "meters": result.meters and result.meters.to_data()}
    for line in deal(dealing, Random(name)):
        yield {"round": name, **line}


def as_stored(script: Script) -> Script:
    return read_script(json.loads(json.dumps(write_script(script))), variant=script.variant)


def own_bet(name: str, cards: str, *lines: tuple[str, str, str]) -> OwnBet:
    looks = Looks(cards)
    made = (OwnLine(key_for(n), n, read_odds(pay), read_when(w, looks)) for n, pay, w in lines)
    return OwnBet(key_for(name), name, name[:7], looks, tuple(made))


def own_table(number: int) -> Variant:
    """A room's own blackjack table, with two bets of its own and one or two approved ones."""
    own = [
        own_bet("Royal", "player", ("Royal", "25", "ranks KQ, suited"), ("Two", "5:2", "suited")),
        own_bet("Bust", "dealer", ("Long", "20", "bust, count 6+"), ("Ten", "2", "bust, last 10")),
        own_bet(
            "Three",
            "player and up card",
            ("Trip", "30", "one rank"),
            ("Run", "9", "straight"),
        ),
    ]
    del own[number % 3]
    approved = (["lucky_lucky", "buster"], ["lucky_break"], ["in_between", "bet_the_set"])
    game = spreading(approved[number % 3], own)
    rules = read_rules(game, {})
    return Variant(game, rules, approved_paytables(game, rules))


def house(usual: Variant, number: int) -> Variant:
    """The usual table for house 0. The others draw their options, and some post a bet's limits."""
    game, rng = usual.game, Random(f"{usual.game.key} house {number}")
    if not number:
        return usual
    choices = {key: list(OPTIONS[key].choices) for key in sorted({*game.options} - LATER_OPTIONS)}
    while True:
        options: Line = {key: rng.choice(each) for key, each in choices.items() if each}
        try:
            rules = read_rules(game, options | {"decks": rng.choice(game.decks)})
            if number % 2 and game.side_bets:
                limit = BetLimit(game.side_bets[0].key, Decimal(2), Decimal(25))
                rules = replace(rules, bet_limits=(limit,))
            return Variant(game, rules, approved_paytables(game, rules))
        except RefusedError:
            continue


def in_turn(things: Iterable[T], rng: Random) -> Iterator[T]:
    """All of the things in a seeded order, again and again."""
    order = list(things)
    while True:
        rng.shuffle(order)
        yield from order


def ways_to_ask(variant: Variant, seed: str) -> list[Callable[[], Asked]]:
    """The sources of rounds at one table, each listed as often as it should be used."""
    rng = Random(seed)
    live = LiveTable(variant, rng.randint(1, 5), seed, True)
    shoe, numbers, course = live.new_shoe(), count(1), course_for(variant)
    skills = in_turn((topic.key for topic in skills_of(variant)), rng)
    drills = in_turn((*drills_at(variant), Drill.SPOT), rng)
    proofs = in_turn(proofs_of(variant), rng)
    taught = in_turn(((each, p) for each in course.lessons for p in each.proofs if p != MOCK), rng)

    def honest() -> Asked:
        return live.deal(shoe, next(numbers)), "", False

    def staged() -> Asked:
        return stage(variant, next(skills), rng, (2, 3)), "", False

    def drilled() -> Asked:
        drill = next(drills)
        skill = rng.choice(skills_in(variant, drill))
        return drill_round(variant, drill, skill, rng, (1, 2, 3)), drill, False

    def tested() -> Asked:
        return *question(variant, next(proofs), rng, rng.randrange(2)), True

    def lesson() -> Asked:
        each, proof = next(taught)
        table, met = course.table_for(each.proofs), course.met_by(each)
        return *exercise(table, proof, rng, side=rng.randrange(2), met=met), False

    return [honest, staged, drilled, tested, staged, honest, tested, lesson]


def game_rounds(key: str, houses: list[Variant], rounds: int) -> Iterator[Line]:
    ways = [ways_to_ask(each, f"{key} {number}") for number, each in enumerate(houses)]
    for number in range(rounds):
        turn, at = divmod(number, len(houses))
        script, drill, assessed = ways[at][turn % len(ways[at])]()
        dealing = dealing_for(as_stored(script), drill, assessed)
        yield from round_lines(f"{key} {number}", dealing, drill)


def every_skill(key: str, variant: Variant) -> Iterator[Line]:
    """A staged round for each skill, and a test question on each side of each proof."""
    rng = Random(f"{key} skills")
    for topic in skills_of(variant):
        script = stage(variant, topic.key, rng)
        yield from round_lines(f"{key} {topic.key}", dealing_for(as_stored(script), ""))
    for proof in proofs_of(variant):
        for side in (0, 1):
            script, drill = question(variant, proof, rng, side)
            dealing = dealing_for(as_stored(script), drill, True)
            yield from round_lines(f"{key} {proof} {side}", dealing, drill)


def table_lines(variant: Variant, priced: bool) -> Iterator[Line]:
    yield {"variant": variant.to_data(), "digest": table_identity(variant)}
    yield from ({"skill": pick(topic, "key name group rule")} for topic in topics(variant))
    yield from ({"proof": str(p), "digest": identity(variant, p)} for p in proofs_of(variant))
    yield from ({"lesson": pick(each, LESSON)} for each in course_for(variant).lessons)
    for wager in priced_wagers(variant.game) if priced else ():
        if wager != MAIN:
            yield {"wager": wager, "edge": as_data(price(variant, wager))}


CUSTOMS = (
    Customs(),
    Customs(cap_at_once=True, call_color_from=Decimal(100), usable_mix=False, tax_form=False),
    Customs(spread_bills=False, state_amounts=False, prove_chips=False, drop_cash_last=False),
)


def jobs(tables: list[Variant], rounds: int) -> Iterator[Line]:
    rng = Random("jobs")
    cases = [in_turn(cases_at(table, each), rng) for table in tables for each in CUSTOMS]
    for number in range(rounds):
        at = number % len(cases)
        table, customs = tables[at // len(CUSTOMS)], CUSTOMS[at % len(CUSTOMS)]
        script = stage_job(table, customs, next(cases[at]), rng)
        yield from round_lines(f"job {number}", dealing_for(as_stored(script), "", number % 5 == 4))


def shift_lines(variant: Variant, seed: str) -> Iterator[Line]:
    shift, shoe = Shift(seed, Customs()), Shoe.unshuffled(variant.shoe_cards, False)
    stax = STAX in variant.game.wagers
    while script := shift.next_script(variant, shoe, 45_000 * len(shift.done), stax):
        dealing = dealing_for(as_stored(script), "")
        yield from round_lines(f"{seed} {len(shift.done)}", dealing)
        shift.note(dealing)
        yield {"shift": shift.to_data(), "shoe": shoe.to_data()}
        shift = Shift.from_data(json.loads(json.dumps(shift.to_data())))


def write(path: Path, lines: Iterable[Line]) -> None:
    with path.open("w", encoding="utf-8") as file:
        for line in lines:
            file.write(json.dumps(line, default=plain, ensure_ascii=False, sort_keys=True) + "\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("out_dir", type=Path)
    parser.add_argument("--rounds", type=int, default=1000, help="for each game")
    arguments = parser.parse_args()
    out, rounds = arguments.out_dir, arguments.rounds
    out.mkdir(parents=True, exist_ok=True)
    tables = {
        key: [house(Variant.approved(GAMES[key]), number) for number in range(HOUSES)]
        for key in APPROVED
    }
    tables["own-table"] = [house(own_table(number), number) for number in range(HOUSES)]
    for key, houses in tables.items():
        described = (table_lines(each, number < 2) for number, each in enumerate(houses))
        write(out / f"{key}.tables.jsonl", chain.from_iterable(described))
        write(out / f"{key}.skills.jsonl", every_skill(key, houses[1]))
        write(out / f"{key}.rounds.jsonl", game_rounds(key, houses, rounds))
    usual = [houses[0] for houses in tables.values()]
    write(out / "jobs.jsonl", jobs(usual, rounds))
    worked = islice(enumerate(usual), 1 + rounds // 150)
    shifts = (shift_lines(table, f"shift {number}") for number, table in worked)
    write(out / "shifts.jsonl", chain.from_iterable(shifts))


if __name__ == "__main__":
    main()
