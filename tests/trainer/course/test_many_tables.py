"""A page that reads every table does no more work once there are more than a cache holds."""

import pytest

from games.analysis.costs.own_table import frequencies_at
from games.core import slow_work
from games.engine.topics import skill_keys
from games.engine.wagers import hand_counts
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.course import outline
from tests.games.own_tables import bet, table
from tests.trainer.assessing import assign, client_of
from trainer.assessments import standing
from trainer.assessments.models import OwnTable
from trainer.assessments.own_tables import TableSnapshot
from trainer.course.starting import start_lesson
from trainer.course.tables import find_table
from trainer.variants import drafts

MANY = 70


def spy(monkeypatch, module, name):
    made, real = [], getattr(module, name)
    monkeypatch.setattr(module, name, lambda *given: made.append(given) or real(*given))
    return made


@pytest.fixture
def versions(instructor):
    tables = (Variant.approved(GAMES["blackjack"], {"table_max": 100 + n}) for n in range(MANY))
    started = (drafts.start(f"Pit {n}", each, instructor) for n, each in enumerate(tables))
    return [drafts.publish(each.pk, instructor) for each in started]


def test_the_list_of_courses_builds_only_those_that_matter(trainee, group, versions, monkeypatch):
    own, assigned, begun = versions[-3:]
    OwnTable.objects.create(game_key="blackjack", variant=own.of)
    assign(group, kind="course", table=assigned.key)
    at = find_table(begun.key)
    start_lesson(trainee, at, at.course.lessons[0])
    slow_work.forget_everything()
    built, me = spy(monkeypatch, outline, "Course"), client_of(trainee)
    cards = me.get("/course/").text.split('<a class="game')[1:]
    assert len(built) == len(GAMES) + 3
    assert len(cards) == len(GAMES) + MANY
    for version in (own, assigned, begun):
        assert "0 of" in next(card for card in cards if f"/course/{version.key}/" in card)


def test_many_assigned_courses_are_not_built_again_for_each_page(
    trainee, group, versions, monkeypatch
):
    work = [assign(group, kind="course", table=versions[0].key)]
    for version in versions[1:]:
        work.append(type(work[0]).objects.get(pk=work[0].pk))
        work[-1].pk, work[-1].version, work[-1].variant_data = None, version, version.data
        work[-1].save()
    standing.standings(work, [trainee])
    built = spy(monkeypatch, outline, "Course")
    standing.standings(work, [trainee])
    assert built == []


def test_the_skills_of_many_tables_are_not_counted_again_for_each_page(monkeypatch):
    totals = [(low, low + more) for low in range(4, 18) for more in range(5)]
    tables = [table(bet("Own", "player", ("Hit", 2, f"total {a}-{b}"))) for a, b in totals]
    assert len(tables) == MANY

    def report():
        return [(skill_keys(each), frequencies_at(each)) for each in tables]

    first, counted = report(), spy(monkeypatch, hand_counts, "HandCounts")
    assert report() == first
    assert counted == []


def test_a_few_more_than_a_cache_holds_cost_only_a_few_more_results():
    worked = []
    doubled = slow_work.slow(keep=64)(lambda number: worked.append(number) or 2 * number)
    for _ in range(5):
        worked.clear()
        assert sum(map(doubled, range(MANY))) == MANY * (MANY - 1)
    assert MANY - 64 <= len(worked) < MANY / 2


def test_the_grid_reads_each_of_many_tables_just_once(monkeypatch):
    data = Variant.approved(GAMES["blackjack"]).to_data()
    rules = (data["rules"] | {"table_max": str(100 + n)} for n in range(300))
    spreads = [TableSnapshot.from_data(data | {"rules": each}, None) for each in rules]
    first, read = (
        [each.variant.game.key for each in spreads],
        spy(monkeypatch, Variant, "from_data"),
    )
    assert [each.variant.game.key for each in spreads] == first
    assert read == []
