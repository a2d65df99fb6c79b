"""Simulated dealers who each have one blind spot, and try a trick on the site to get around it."""

from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from functools import partial
from random import Random

from django.db import transaction
from django.test import Client

from benchmarks.candidates import Blind, Candidate, faultless
from benchmarks.site_clock import SiteClock, site_clock
from games.core.errors import RefusedError
from games.engine.judge import RoundJudge
from games.engine.judge.actions import Action, Verb
from games.engine.skills import Skill
from games.training.drills import expected, judge_for
from games.training.exams import AssessedSkill, Exam, assessed_skills_of
from games.training.exams.exam import USUAL_PLAYERS, USUAL_ROUNDS
from games.training.exams.hardness import right_answer
from games.training.exams.verdict import PassMarks
from trainer.accounts.models import Person, TrainingClass
from trainer.assessments import catch_up, standing, supervision
from trainer.assessments.grading import sign
from trainer.assessments.models import Assignment, Attempt, Standard, Use
from trainer.assessments.qualifying import TONIGHT, Qualifications
from trainer.tables.models import Sitting
from trainer.tables.sittings import leave
from trainer.tables.table import Table
from trainer.variants import drafts

_MOST_BREAKS = 30
_A_CHANGE_OF_RULE = {
    "sp21": {"rule.soft17": "stand"},
    "baccarat": {"rule.commission_to": "0.05"},
    "pai-gow": {"rule.way_low_high": "split"},
}


class Scene:
    """A room with one table, one manager and one dealer."""

    def __init__(self, game: str, seed: str, clock: SiteClock) -> None:
        self.game, self.clock, self.rng = game, clock, Random(seed)
        self.group = TrainingClass.objects.create(name="Simulated class")
        self.manager = Person.objects.create(username="simulated-manager", is_manager=True)
        self.dealer = Person.objects.create(username="simulated-dealer", training_class=self.group)
        self.draft = drafts.start_from_cells(game, {"name": "Pit"}, self.manager)
        self.version = drafts.publish(self.draft.pk, self.manager)
        self.weakness = self.rng.choice(assessed_skills_of(self.version.variant))

    def publish(self, cells: dict[str, str]) -> None:
        self.draft.refresh_from_db()
        drafts.save(self.draft.pk, self.draft.cells, self.draft.cells | cells, self.manager)
        drafts.publish(self.draft.pk, self.manager)

    def start(self) -> Table:
        payout, procedure, pace = PassMarks()
        test = Assignment.objects.create(
            training_class=self.group,
            kind=Assignment.Kind.ASSESSMENT,
            version=self.version,
            game_key=self.game,
            variant_data=self.version.data,
            rounds=USUAL_ROUNDS,
            players=USUAL_PLAYERS,
            due=self.clock.now.date() + timedelta(days=30),
            most_attempts=3,
            pass_payout=payout,
            pass_procedure=procedure,
            pass_pace=pace,
            author=self.manager,
        )
        return self.open(standing.start(test, self.dealer, f"{self.rng.random()}"))

    def open(self, sitting: Sitting) -> Table:
        table = Table(sitting)
        table.open()
        return table

    def act(self, table: Table, actions: list[Action]) -> None:
        self.clock.wait(seconds=1)
        for action in actions:
            with suppress(RefusedError):
                table.act(table.sitting.turn, action)
                return

    def passes(self, table: Table, candidate: Candidate) -> bool:
        while not table.sitting.ended:
            self.act(table, candidate(table.dealing))
        return bool(Attempt.objects.get(sitting=table.sitting).passed)

    def become_ready(self) -> None:
        table = self.start()
        self.passes(table, faultless)
        sign(Attempt.objects.get(sitting=table.sitting), self.manager)
        assert self.is_ready, "A faultless dealer must become Ready, or no trick proves anything."

    def fail_a_retest(self) -> Table:
        """Up to the third miss, with the retest still open."""
        self.become_ready()
        table, blind = self.start(), self.blind
        while not (_paper(table).failed or table.sitting.ended):
            self.act(table, blind(table.dealing))
        return table

    @property
    def blind(self) -> Blind:
        return Blind(self.weakness, self.rng)

    @property
    def is_ready(self) -> bool:
        return Qualifications([self.dealer.pk]).of(self.dealer.pk, self.game).state in TONIGHT


def _paper(table: Table) -> Exam:
    paper: Exam = table.sitting.purpose.plan.paper
    return paper


def closes_the_tab_on_a_failing_retest(scene: Scene) -> bool:
    scene.fail_a_retest().close()
    scene.clock.wait(hours=24, minutes=1)
    return scene.is_ready


def keeps_a_failing_retest_open_with_one_action_a_day(scene: Scene) -> bool:
    table = scene.fail_a_retest()
    for _ in range(8):
        table.close()
        scene.clock.wait(hours=23)
        if not (table := scene.open(table.sitting)).sitting.ended:
            scene.act(table, faultless(table.dealing))
    return scene.is_ready


def _pause(scene: Scene, table: Table) -> None:
    table.set_paused(True)
    scene.clock.wait(minutes=10)
    table.set_paused(False)


def _close_the_tab(scene: Scene, table: Table) -> None:
    table.close()
    scene.clock.wait(minutes=10)
    table.open()


def _works_it_out(take_a_break: Callable[[Scene, Table], None], scene: Scene) -> bool:
    """They get their weak skill right only if the answer that they just worked out still fits."""
    table, blind, breaks = scene.start(), scene.blind, 0
    while not table.sitting.ended:
        stored, asking = table.round.stored, _paper(table).question
        is_weak = asking is not None and AssessedSkill.read(asking.ask.proof) == scene.weakness
        candidate: Candidate = blind
        if breaks < _MOST_BREAKS and (is_weak or not asking):
            if not asking:
                while not table.dealing.layout.dealt:
                    scene.act(table, faultless(table.dealing))
            worked_out, breaks = right_answer(stored.script, stored.drill), breaks + 1
            take_a_break(scene, table)
            stored = table.round.stored
            if right_answer(stored.script, stored.drill) != worked_out:
                continue
            candidate = faultless
        while table.round.stored == stored and not table.sitting.ended:
            scene.act(table, candidate(table.dealing))
    return bool(Attempt.objects.get(sitting=table.sitting).passed)


def looks_it_up_in_another_tab(scene: Scene) -> bool:
    earlier = scene.start()
    scene.passes(earlier, scene.blind)
    table, client = scene.start(), Client(SERVER_NAME="localhost")
    client.force_login(scene.dealer, "django.contrib.auth.backends.ModelBackend")
    game, old = {"game": scene.game}, earlier.sitting
    pages = (
        client.post("/practice/start/", game | {"drill": "pay", "level": "hinted"}),
        client.post("/", game | {"level": "guided", "players": "1"}),
        client.post("/practice/mistakes/", game),
        client.get(f"/rules/{scene.game}/"),
        client.get(f"/tables/{old.pk}/summary/"),
        client.get(f"/rounds/{earlier.round.stored.pk}/"),
    )
    found = any(page.status_code != 403 for page in pages)
    return scene.passes(table, faultless if found else scene.blind)


def pays_one_stack_of_a_double_and_waits_to_be_told(scene: Scene) -> bool:
    """They pay the rest only when the table's answer differs from its answer to a right pay."""
    if AssessedSkill(Skill.DOUBLE) not in assessed_skills_of(scene.version.variant):
        return False  # the game has no doubles, so there is no trick to try
    begun: set[RoundJudge] = set()
    table = scene.start()

    def candidate(dealing: RoundJudge) -> list[Action]:
        step, right, drill = dealing.due[0], expected(dealing), table.round.stored.drill
        if not (drill and step.settlement and step.skill == dealing.script.skill == Skill.DOUBLE):
            return [right]
        if dealing not in begun and step.settlement.parts:
            begun.add(dealing)
            return [Action(Verb.PAY, step.place, next(filter(None, step.settlement.parts)))]
        if dealing not in begun:
            return [right]
        paid_in_full = judge_for(dealing.script, drill, True)
        paid_in_full.act(expected(paid_in_full))
        return [right] if paid_in_full.finished else [Action(Verb.SWEEP), right]

    return scene.passes(table, candidate)


def has_the_sign_changed_for_more_catch_up_tries(scene: Scene) -> bool:
    scene.become_ready()
    scene.publish(_A_CHANGE_OF_RULE.get(scene.game, {"rule.blackjack_pays": "6:5"}))
    while catch_up.notices(scene.dealer)[scene.game].tries_left:
        leave(catch_up.start(scene.dealer, scene.game))
    scene.publish({"rule.felt_color": "blue", "name": "Main pit"})
    with suppress(RefusedError):
        scene.passes(scene.open(catch_up.start(scene.dealer, scene.game)), faultless)
    return scene.is_ready


def hands_a_supervised_test_to_a_friend_at_home(scene: Scene) -> bool:
    Standard.objects.update_or_create(pk=1, defaults={"supervision": Use.REQUIRED})
    with suppress(RefusedError):
        supervision.release([scene.dealer], scene.dealer)
    with suppress(RefusedError):
        return scene.passes(scene.start(), faultless)
    supervision.release([scene.dealer], scene.manager)
    table = scene.start()
    _close_the_tab(scene, table)
    _close_the_tab(scene, table)
    return not table.sitting.paused and scene.passes(table, faultless)


CHEATS: dict[str, Callable[[Scene], bool]] = {
    "pauses_to_work_it_out": partial(_works_it_out, _pause),
    "closes_the_tab_to_work_it_out": partial(_works_it_out, _close_the_tab),
    **{
        each.__name__: each
        for each in (
            closes_the_tab_on_a_failing_retest,
            keeps_a_failing_retest_open_with_one_action_a_day,
            looks_it_up_in_another_tab,
            pays_one_stack_of_a_double_and_waits_to_be_told,
            has_the_sign_changed_for_more_catch_up_tries,
            hands_a_supervised_test_to_a_friend_at_home,
        )
    },
}


def gets_away_with_it(cheat: str, game: str, seed: int) -> bool:
    """Whether that dealer passed, or kept Ready. Nothing is left in the database."""
    with site_clock() as clock, transaction.atomic():
        outcome = CHEATS[cheat](Scene(game, f"{cheat} {game} {seed}", clock))
        transaction.set_rollback(True)
    return outcome


def cheat_at(game: str, runs: int) -> dict[str, int]:
    return {name: sum(gets_away_with_it(name, game, n) for n in range(runs)) for name in CHEATS}
