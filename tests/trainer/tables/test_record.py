"""A stored round is a record, whatever today's judge would say."""

from contextlib import suppress
from random import Random

import pytest
from django.urls import reverse

from games.core.errors import NewerFormatError, RefusedError
from games.engine.judge import RoundJudge
from games.engine.judge.actions import read_action
from games.engine.steps import STEPS_VERSION
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.drills import expected
from games.training.records import felt_at
from tests.games.engine.test_properties import wild_action
from tests.reading import as_read
from tests.released.felt import felt_words
from tests.staged import script, seat, staged
from trainer.jackpots.ledger import shared_banks
from trainer.jackpots.models import Bank, Hold
from trainer.tables import models, record
from trainer.tables.sittings import sit_down
from trainer.tables.table import StaleError, Table

WIN = script("lucky-lucky", "9C 9D", seat(1, "TS 9H", "stand"))
KINGS = script("sp21", "KD 9C", seat(1, "KS KH", "stand", stax=5))


def deal_until(table, duty):
    while table.dealing.due[0].duty != duty:
        table.act(table.sitting.turn, expected(table.dealing))
    return table


def reopened():
    return Table(models.Sitting.objects.get())


@pytest.mark.parametrize("mode", ["rich", "next"])
@pytest.mark.parametrize("game", GAMES)
def test_each_felt_is_shown_again_with_no_steps_and_no_judge(trainee, game, mode, monkeypatch):
    table = Table(sit_down(trainee, Variant.approved(GAMES[game]), "unaided", 3, mode=mode))
    rng, felts = Random(game), {}
    while table.score.rounds < 3:
        dealing, turn = table.dealing, table.sitting.turn
        felts[turn] = felt_words(dealing.layout)
        with suppress(RefusedError):
            table.act(turn, wild_action(dealing, rng) if rng.random() < 0.4 else expected(dealing))
        table = reopened() if rng.random() < 0.05 else table
    monkeypatch.setattr(RoundJudge, "__init__", None)
    shown = {}
    for stored in models.Round.objects.all():
        history = record.history(stored)
        moments = record.moments(stored, history)
        for at, (action, _) in enumerate(history):
            shown[action.turn] = felt_words(felt_at(stored.script, moments[: at + 1]))
    assert shown == felts


def test_a_replay_shows_the_mark_that_was_given_and_what_was_right(trainee, client, monkeypatch):
    table = deal_until(Table(staged(trainee, WIN)), "settle")
    for words in (("pay", "1-main-0", "15"), ("sweep", "0-main-0")):
        table.act(table.sitting.turn, read_action(*words))
    mark = models.Mark.objects.exclude(mistake="").get()
    monkeypatch.setattr(RoundJudge, "__init__", None)
    client.force_login(trainee)
    page = as_read(client.get(reverse("replay", args=[mark.round_id]), {"turn": mark.turn}).text)
    for words in ("Paid $15: seat 1, main bet", "Paid $10: seat 1, main bet", "You paid $15"):
        assert words in page


def as_if_older():
    """An earlier judge gave the first action a mark that today's would not."""
    models.Round.objects.update(steps_version=STEPS_VERSION - 1)
    models.Mark.objects.filter(turn=0).update(mistake="misdeal")


def test_an_older_open_round_goes_on_where_the_judges_agree(trainee):
    turn = deal_until(Table(staged(trainee, WIN)), "settle").sitting.turn
    models.Round.objects.update(steps_version=STEPS_VERSION - 1)
    table = reopened()
    assert (table.sitting.turn, table.dealing.due[0].duty) == (turn, "settle")


@pytest.mark.parametrize("reached", ["floor", "ok", "stand"])
def test_a_round_dealt_afresh_moves_each_meter_once(trainee, client, reached):
    table = deal_until(Table(staged(trainee, KINGS, linked_to=shared_banks()[0])), reached)
    resent, marks, meters = (
        table.sitting.turn,
        models.Mark.objects.count(),
        Bank.objects.get().meters,
    )
    as_if_older()
    client.force_login(trainee)
    assert "the round starts again" in client.get(reverse("table", args=[table.sitting.pk])).text
    table = reopened()
    assert (table.dealing.layout.dealt, Hold.objects.count()) == (0, 0)
    assert (models.Mark.objects.count(), Bank.objects.get().meters) == (marks, meters)
    with pytest.raises(StaleError):
        table.act(resent, read_action("sweep", "0-main-0"))
    deal_until(table, "sweep")
    assert reopened().dealing.due[0].duty == "sweep"
    # The $300 reseed and 4% of one $5 wager; 2% of it for the Spade.
    after = Bank.objects.get().meters
    assert (str(after.diamond.normalize()), str(after.spade.normalize())) == ("300.2", "5000.1")
    assert (
        "the round starts again" not in client.get(reverse("table", args=[table.sitting.pk])).text
    )


def test_a_variant_of_a_newer_format_is_refused():
    data = Variant.approved(GAMES["sp21"]).to_data() | {"format": 2}
    with pytest.raises(NewerFormatError, match="format 2 needs a newer Dealer Trainer"):
        Variant.from_data(data)


@pytest.mark.parametrize("newer", ["variant", "script", "steps"])
def test_a_table_stored_by_a_later_release_is_refused_in_words(trainee, client, newer):
    sitting = deal_until(Table(staged(trainee, WIN)), "settle").sitting
    stored = sitting.rounds.get()
    sitting.variant_data["format"] += newer == "variant"
    stored.script_data["format"] += newer == "script"
    stored.steps_version += newer == "steps"
    sitting.save()
    stored.save()
    client.force_login(trainee)
    page = client.get(reverse("table", args=[sitting.pk]))
    assert (page.status_code, "needs a newer Dealer Trainer" in page.text) == (409, True)
    assert sitting.rounds.get().restarted_at is None
