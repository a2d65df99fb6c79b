"""edge and settle with --variant."""

import json
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from tests.side_bets import EXAMPLES


def edge(*words):
    out = StringIO()
    call_command("edge", *map(str, words), "--json", stdout=out)
    return json.loads(out.getvalue())["house_edge"]


@pytest.mark.parametrize(
    ("name", "wager", "published"),
    [
        ("mixed", "lucky_lucky", "5.31"),
        ("mixed", "buster", "5.4230"),
        ("royal", "royal", "6.6658"),
        ("third-card", "third_card", "6.912"),
        ("three-card", "three_card", "3.2386"),
        ("twenty", "twenty", "24.7089"),
    ],
)
def test_every_example_reaches_the_edge_that_it_states(name, wager, published):
    assert f"{published}%" in EXAMPLES[name].read_text("utf-8")
    places = min(3, len(published.partition(".")[2]))
    found = edge("blackjack", wager, "--variant", EXAMPLES[name])
    assert found == pytest.approx(float(published), abs=10**-places)


@pytest.mark.parametrize("at", range(4))
def test_an_option_goes_over_the_file_wherever_the_flag_is(at):
    words = ["blackjack", "royal", "decks=1"]
    words[at:at] = "--variant", EXAMPLES["royal"]
    # Of one deck's 1,326 hands, 4 are a suited king and queen and 308 more are suited.
    assert edge(*words) == pytest.approx(100 * (1 - (4 * 26 + 308 * 3.5) / 1326))


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["sp21", "match_up", "--variant", EXAMPLES["royal"]], "is for blackjack, not sp21"),
        (["blackjack", "buster", "--variant", EXAMPLES["royal"]], r"lists it under \[wagers\]"),
        (["blackjack", "royal"], "--variant file lists it"),
        (["blackjack", "royal", "--variant", "nowhere.ini"], "Cannot read nowhere.ini"),
    ],
)
def test_edge_refuses(words, message):
    with pytest.raises(CommandError, match=message):
        edge(*words)


def test_a_bad_file_is_refused_with_its_line(tmp_path):
    path = tmp_path / "bad.ini"
    path.write_text(EXAMPLES["royal"].read_text("utf-8").replace("when suited", "when sooted"))
    with pytest.raises(CommandError, match='Line 13: "sooted" is not a condition'):
        edge("blackjack", "royal", "--variant", path)


@pytest.fixture
def settle(tmp_path):
    def run(name, bets, cards="KH QH", at_seat=(), **more):
        seat = {"seat": 1, "bets": {"main": 10, **bets}, "cards": cards, **dict(at_seat)}
        seat["plays"] = "" if "A" in cards else "stand"
        path, out = tmp_path / "round.json", StringIO()
        path.write_text(
            json.dumps({"game": "blackjack", "dealer": "9C 8D", "seats": [seat], **more})
        )
        try:
            call_command("settle", "--variant", EXAMPLES[name], path, "--json", stdout=out)
        except CommandError:
            return json.loads(out.getvalue())["error"]
        return json.loads(out.getvalue())["net"]["1"]

    return run


def test_a_bet_is_settled_by_its_key(settle):
    assert settle("royal", {"royal": 5}) == {"main": "10.00", "royal": "125.00"}
    assert settle("royal", {"royal": 5}, "KH 9H")["royal"] == "12.50"
    assert settle("royal", {"royal": 5}, "KH QS")["royal"] == "-5.00"


def test_a_scripts_own_rules_go_over_the_files(settle):
    assert settle("royal", {}, "AS KH", rules={"blackjack_pays": "6:5"}) == {"main": "12.00"}
    assert "over the $400 cap" in settle("royal", {}, rules={"table_max": 500})


def test_a_script_is_held_to_the_files_table(settle):
    assert "over the $25 maximum" in settle("mixed", {"lucky_lucky": 30})
    assert "under the $2 minimum" in settle("mixed", {"buster": 1})
    assert "lists it under [wagers]" in settle("royal", {"buster": 5})
    assert "is for blackjack, not sp21" in settle("royal", {}, game="sp21")
    assert 'it goes in a seat\'s "bets"' in settle("royal", {}, at_seat={"royal": 5})
