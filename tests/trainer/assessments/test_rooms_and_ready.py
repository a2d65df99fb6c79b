"""Ready is for a table: where a pass counts, and where it must not."""

from datetime import date

import pytest

from games.core.errors import IllegalError
from tests.trainer.assessing import age, assign, client_of, end_at_once, finish
from tests.trainer.assessments.test_readiness import GAME, at, publish
from trainer.accounts.models import CardRoom, Person
from trainer.assessments import catch_up, standing
from trainer.assessments.affected import who_is_affected
from trainer.assessments.grading import revoke, sign
from trainer.assessments.models import OwnTable
from trainer.assessments.qualifying import Qualifications
from trainer.tables.sittings import leave

CHANGED_PAY = {"pay.bet_the_set.pair": "8"}


@pytest.fixture
def south(db):
    CardRoom.objects.filter(pk=CardRoom.main().pk).update(name="North")
    return CardRoom.objects.create(name="South")


def table(name, variant=None, room=None, game=GAME, **fields):
    fields = {"counts_other_games": True, "room": room or CardRoom.main()} | fields
    return OwnTable.objects.create(name=name, game_key=game, variant=variant, **fields)


def states(person, *tables):
    known = Qualifications([person.pk])
    return [known.at(person.pk, each).state for each in tables]


def passes(assignment, trainee, manager, payouts=100):
    made = end_at_once(standing.start(assignment, trainee), payouts)
    sign(made, manager)
    return made


def catches_up(trainee, title):
    (key,) = (key for key, each in catch_up.notices(trainee).items() if each.title == title)
    return catch_up.start(trainee, key)


def test_a_pass_counts_at_every_table_in_any_room_that_it_covers(group, trainee, manager, south):
    surrender = publish(manager, rule__surrender="true")
    plain, wide, far = table("Plain"), table("Wide", surrender), table("Far", room=south)
    passes(at(group, surrender), trainee, manager)
    assert states(trainee, plain, wide, far) == ["ready", "ready", "ready"]


def test_catch_ups_add_tables_and_take_none_away(group, trainee, manager):
    plain = table("Plain")
    six = table("Six to five", publish(manager, rule__blackjack_pays="6:5"))
    stand = table("Stand", publish(manager, name="Stand", rule__soft17="stand"))
    made = passes(assign(group), trainee, manager)
    assert states(trainee, plain, six, stand) == ["ready", "elsewhere", "elsewhere"]
    assert Qualifications([trainee.pk]).owed_catch_ups(trainee.pk) == []
    home = client_of(trainee).get("/")
    assert home.context["first_notice"] is None
    assert f"/catch-up/{six.key}/" in home.text
    started = client_of(trainee).post(f"/catch-up/{six.key}/")
    sitting = trainee.sittings.get(ended=None)
    assert (started.url, sitting.version.of) == (f"/tables/{sitting.pk}/", six.variant)
    end_at_once(sitting)
    assert states(trainee, plain, six, stand) == ["ready", "ready", "elsewhere"]
    end_at_once(catches_up(trainee, "Stand"))
    assert states(trainee, plain, six, stand) == ["ready"] * 3
    revoke(made, manager, "Seen mispaying")
    assert states(trainee, plain, six, stand) == ["revoked"] * 3


def test_passing_one_catch_up_gives_no_tries_back_at_another(group, trainee, manager):
    table("Plain")
    table("Six to five", publish(manager, rule__blackjack_pays="6:5"))
    table("Stand", publish(manager, name="Stand", rule__soft17="stand"))
    passes(assign(group, most_attempts=1), trainee, manager)
    key = next(key for key, each in catch_up.notices(trainee).items() if each.title == "Stand")
    leave(catch_up.start(trainee, key))
    end_at_once(catches_up(trainee, "Six to five"))
    with pytest.raises(IllegalError):
        catch_up.start(trainee, key)


def test_a_fail_at_one_table_leaves_the_others_and_the_start_page_says_which(
    group, trainee, manager
):
    plain = table("Plain")
    six = table("Six to five", publish(manager, rule__blackjack_pays="6:5"))
    stand = table("Stand", publish(manager, name="Stand", rule__soft17="stand"))
    passes(assign(group), trainee, manager)
    passes(at(group, six.variant), trainee, manager)
    retest = at(group, six.variant)
    page = client_of(trainee).get(f"/assignments/{retest.pk}/start/").text
    assert "you will stop being Ready at: Six to five." in page
    assert "cannot make you Ready" not in page
    leave(standing.start(retest, trainee))
    assert states(trainee, plain, six, stand) == ["ready", "failed", "elsewhere"]


def test_a_renewed_pass_can_be_caught_up_where_the_old_one_expired(group, trainee, manager):
    plain, six = table("Plain"), table("Six", publish(manager, rule__blackjack_pays="6:5"))
    age(passes(at(group, six.variant), trainee, manager), 400)
    passes(assign(group), trainee, manager)
    assert states(trainee, plain, six) == ["ready", "elsewhere"]


def test_each_room_has_its_own_passing_score_and_months(group, trainee, manager, south):
    here, there = table("Here"), table("There", room=south)
    made = passes(assign(group), trainee, manager, payouts=96)
    CardRoom.objects.filter(pk=south.pk).update(pass_payout=98)
    assert states(trainee, here, there) == ["ready", "low_marks"]
    CardRoom.objects.filter(pk=south.pk).update(pass_payout=None, months=3)
    age(made, 100)
    assert states(trainee, here, there) == ["ready", "expired"]


def test_a_pass_at_one_game_gives_a_catch_up_where_it_covers_most_of_another(
    group, trainee, manager
):
    tables = table("Set"), table("Plain", game="blackjack"), table("Spanish", game="sp21")
    passes(assign(group, table="blackjack"), trainee, manager)
    assert states(trainee, *tables) == ["elsewhere", "ready", "untested"]
    made = finish(catches_up(trainee, "Set"))
    assert (made.passed, made.sitting.game_key) == (True, GAME)
    assert states(trainee, *tables) == ["ready", "ready", "untested"]
    record = client_of(manager).get(f"/records/{made.pk}/", follow=True)
    assert [each.title for each in record.context["today"]] == ["Plain", "Set"]
    assert client_of(trainee).get(f"/tables/{made.sitting_id}/summary/").status_code == 200


def test_a_pass_at_another_game_counts_outright_if_it_covers_every_skill(group, trainee, manager):
    with_side_bet, plain = table("Set"), table("Plain", game="blackjack")
    passes(assign(group), trainee, manager)
    assert states(trainee, plain) == ["ready"]
    # A later fail at the table itself is not hidden by the older pass.
    leave(standing.start(assign(group, table="blackjack"), trainee))
    assert states(trainee, with_side_bet, plain) == ["ready", "failed"]


def test_a_fail_at_one_game_never_ends_a_pass_at_another(group, trainee, manager):
    plain = table("Plain", game="blackjack")
    passes(assign(group, table="blackjack"), trainee, manager)
    leave(standing.start(assign(group), trainee))
    assert states(trainee, plain) == ["ready"]


def test_a_table_from_before_rooms_counts_only_its_own_game(group, trainee, manager):
    old = table("Old", counts_other_games=False)
    passes(assign(group, table="blackjack"), trainee, manager)
    assert states(trainee, old) == ["untested"]


def state_approval(own, manager):
    own.approval_reference, own.approval_date = "WA-123 <b>", date(2026, 3, 4)
    own.approval_by, own.approval_version = manager, own.variant.versions.first()
    own.save()


def test_a_stated_approval_lets_a_changed_pay_count_in_that_room_only(
    group, trainee, manager, south
):
    rich = publish(manager, **CHANGED_PAY)
    here, there, plain = table("Here", rich), table("There", rich, south), table("Plain")
    made = passes(at(group, rich), trainee, manager)
    assert states(trainee, here, there, plain) == ["unapproved"] * 3
    state_approval(here, manager)
    assert states(trainee, here, there, plain) == ["ready", "unapproved", "elsewhere"]
    record = client_of(manager).get(f"/records/{made.pk}/").text
    assert "WA-123 &lt;b&gt;" in record
    assert "stated" in record


def test_a_stated_approval_outlasts_a_new_name_but_not_a_new_pay(group, trainee, manager):
    rich = publish(manager, **CHANGED_PAY)
    here = table("Here", rich)
    state_approval(here, manager)
    passes(at(group, rich), trainee, manager)
    publish(manager, rich, name="Renamed", rule__table_min="10")
    assert states(trainee, here) == ["ready"]
    publish(manager, rich, **dict.fromkeys(CHANGED_PAY, "9"))
    later = passes(at(group, rich), trainee, manager)
    assert states(trainee, here) == ["unapproved"]
    assert "WA-123" not in client_of(manager).get(f"/records/{later.pk}/").text


def test_the_preview_names_each_table_that_a_change_affects(group, trainee, manager, south):
    table("Here"), table("There", room=south)
    trainee.other_rooms.add(south)
    passes(assign(group), trainee, manager, payouts=96)
    affected = who_is_affected(lambda: CardRoom.objects.filter(pk=south.pk).update(pass_payout=98))
    assert [(each.game, each.will_be, who) for each, who in affected.items()] == [
        ("There (South)", "low_marks", [trainee])
    ]
    assert who_is_affected(lambda: table("Another")) == {}


def test_only_a_manager_of_their_room_signs_or_revokes(group, trainee, manager, south):
    made = end_at_once(standing.start(assign(group), trainee))
    other = Person.objects.create(
        username="south", is_manager=True, is_instructor=True, manages_every_room=False, room=south
    )
    other.managed_rooms.add(south)
    group.instructors.add(other)
    office = client_of(other)
    assert "Sign it off" not in office.get(f"/records/{made.pk}/").text
    assert office.post(f"/records/{made.pk}/sign/").status_code == 404
    assert office.post(f"/records/{made.pk}/revoke/", {"reason": "No"}).status_code == 404
    trainee.other_rooms.add(south)
    assert office.post(f"/records/{made.pk}/sign/").status_code == 302
