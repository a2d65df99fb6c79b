"""Writes 0.1.0-clumsy: a database dealt badly at 060c0e3, and the felt before each action.

Copy this file and felt.py into tests/released of that commit, and run there:
    .venv/bin/python -m tests.released.make_clumsy
"""

import gzip
import json
from contextlib import suppress
from dataclasses import replace
from datetime import date
from pathlib import Path
from random import Random

from benchmarks.scratch import scratch_site
from tests.released.felt import felt_words


def clumsy_action(dealing, rng):
    """A wrong answer to the step that is due, a later step, or anything at all."""
    from games.drills import Spotting, expected
    from games.players.trainee import SimulatedTrainee
    from games.progressive.terminal import Key
    from games.scoring.actions import Action, Verb
    from games.scoring.payouts import settling, traps

    from tests.games.test_properties import wild_action

    step, luck = dealing.due[0], rng.random()
    if (due := step.settlement) and luck < 0.35:
        nets = [trap.net for trap in (*traps(due, dealing.variant), *due.traps * 6)]
        return settling(step.place, due.stake, rng.choice([*nets, due.stake, -due.stake, 0]))
    if (figure := step.by_check or step.counts) and luck < 0.4:
        return replace(expected(dealing), amount=figure + 100)
    if isinstance(dealing, Spotting) and not dealing.looking:
        return Action(rng.choice([Verb.ALLOW, Verb.CHALLENGE]))
    if luck < 0.72:
        return SimulatedTrainee(0.3, 1, rng).act(dealing) if luck > 0.4 else expected(dealing)
    if luck < 0.86:
        later = [dealing.steps[index] for index in dealing.left()]
        return expected(dealing, rng.choice(later[:4] or [step]))
    if luck < 0.92:
        verb = rng.choice([Verb.STAND, Verb.DEAL, Verb.SWEEP, Verb.PUSH, Key.END_ROUND])
        return Action(verb, step.place)
    return wild_action(dealing, rng)


def fill():
    from games.approved import GAMES
    from games.drills import expected
    from games.errors import RefusedError
    from games.scoring.actions import read_action
    from games.variant import Variant

    from tests.games import test_keypad, test_scoring
    from tests.staged import script, seat, staged
    from trainer.accounts.models import Person, TrainingClass
    from trainer.assessments import standing
    from trainer.jackpots import ledger
    from trainer.tables.sittings import leave, sit_down
    from trainer.tables.table import Table

    felts = {}

    def act(table, action):
        where, felt = f"{table.round.stored.pk}:{table.sitting.turn}", table.dealing.layout
        before = felt_words(felt)
        table.act(table.sitting.turn, action)
        felts[where] = before

    def fumble(sitting, moves=10_000):
        table, rng = Table(sitting), Random(sitting.pk)
        while not sitting.ended and sitting.turn < moves:
            with suppress(RefusedError):
                act(table, clumsy_action(table.dealing, rng))

    def deal(sitting, *orders):
        """An order is an action in words, or a duty and a spot to deal rightly up to."""
        table = Table(sitting)
        for order in orders:
            if isinstance(order, str):
                verb, *rest = order.split()
                act(table, read_action(verb, *(rest or ["0-main-0"])))
                continue
            duty, spot, skip = (*order, *(None, 0)[len(order) - 1 :])
            while True:
                step = table.dealing.due[0]
                if step.duty == duty and spot in (None, step.place.spot, step.place.seat):
                    if not skip:
                        break
                    skip -= 1
                act(table, expected(table.dealing))
        return sitting

    def finished(data, *orders):
        leave(deal(staged(person, data), *orders, ("sweep",), "sweep"))

    def left_open(name, sitting):
        sitting.variant_name = name
        sitting.save(update_fields=["variant_name"])

    group = TrainingClass.objects.create(name="Simulated class")
    manager = Person.objects.create_user("simulated-manager", is_manager=True, is_instructor=True)
    person = Person.objects.create_user("simulated-trainee", training_class=group)
    bank = ledger.shared_banks()[0]
    for key, game in GAMES.items():
        for mode, plan in (
            ("honest", {"last_round": 2}),
            ("rich", {"last_round": 4}),
            ("next", {"last_round": 15}),
            ("spot", {"last_round": 1, "drill": "spot"}),
            ("drill", {"last_round": 2, "drill": "stack"}),
            ("drill", {"last_round": 3, "drill": "stack" if key == "toss-one" else "insurance"}),
        ):
            linked = bank if key == "sp21" else None
            more = {"mode": mode, "plan": plan, "bank": linked, "seed": key}
            fumble(sit_down(person, Variant.approved(game), "unaided", 3, **more))

    # That commit's own tests have a case for nearly every named mistake.
    for data, words, *_ in test_scoring.PAYOUTS:
        verb, spot, *amount = words.split()
        place = test_scoring.until(data, "settle", spot).due[0].place
        finished(data, ("settle", spot), " ".join([verb, str(place), *amount]))
    for (data, *at), words, _ in test_scoring.PROCEDURE:
        finished(data, tuple(at), words)
    for (data, *at), keys, _ in test_keypad.SLIPS:
        finished(data, tuple(at), *keys)
    star = test_keypad.stax("KS AS", test_keypad.seat("AS KS", stax=5))
    two = test_keypad.stax("9D KC", test_keypad.ACE, test_keypad.LOSER)
    agree = ("pending", "pay_jackpot", "agree")
    for keys in (["pay 1-stax-0 61234.56", "ok"], ["pay 1-stax-0 5000", "check 0-main-0 5"]):
        finished(star, ("award",), "seat 1-main-0", "hand 0-main-0 star", *agree, "floor", *keys)
    finished(two, ("award",), "seat 2-main-0", "hand 0-main-0 any_ace", *agree)
    finished(two, ("award",), "seat 1-main-0", "hand 0-main-0 heart", *agree)
    finished(two, ("ok",), "stand")
    finished(test_scoring.WIN, ("turn",), "sweep")
    finished(test_scoring.WIN, ("sweep",))
    finished(test_scoring.BUST, ("settle", "buster"), "sweep")
    finished(test_scoring.THREE, ("settle",), "pay 1-lucky_lucky-0 3")

    # Open rounds. Each "good habit" was marked down then, so it cannot be judged the same again.
    kings = script("sp21", "KD 9C", seat(1, "KS KH", "stand", stax=5))
    waves = script("lucky-lucky", "9C 9D", seat(1, "TS 9H", "stand"), seat(2, "TD 8H", "stand"))
    left_open("clean", deal(staged(person, waves), ("turn",)))
    left_open("misdeal", deal(staged(person, waves), ("deal",), "deal 2-main-0"))
    left_open("habit", deal(staged(person, waves), ("stand",), "turn"))
    left_open("jackpot paid", deal(staged(person, kings, linked_to=bank), ("stand",), "turn"))
    pending = deal(staged(person, kings, linked_to=bank), ("peek",), "pay 1-bonus-0 99999", "peek")
    left_open("jackpot pending", deal(pending, "seat 1-main-0", "hand 0-main-0 diamond", "pending"))
    marks = {"pass_payout": 50, "pass_procedure": 50, "pass_pace": 150, "most_attempts": 1}
    assignment = group.assignments.create(
        kind="assessment",
        game_key="bet-the-set",
        variant_data=Variant.approved(GAMES["bet-the-set"]).to_data(),
        rounds=25,
        players=1,
        due=date(2027, 1, 1),
        author=manager,
        **marks,
    )
    attempt = standing.start(assignment, person, "clumsy")
    [player] = Table(attempt).dealing.layout.seats
    left_open("assessed", deal(attempt, ("sweep",), "sweep", ("stand", player), "turn"))
    return felts


if __name__ == "__main__":
    with scratch_site():
        from django.conf import settings
        from django.db import connection

        from trainer import database

        database.migrate()
        felts = json.dumps(fill(), indent=0).encode()
        connection.cursor().execute("VACUUM INTO %s", [str(whole := settings.DATA_DIR / "whole")])
        for kind, data in (("sqlite3", whole.read_bytes()), ("felts.json", felts)):
            path = Path(__file__).with_name(f"0.1.0-clumsy.{kind}.gz")
            path.write_bytes(gzip.compress(data, mtime=0))
