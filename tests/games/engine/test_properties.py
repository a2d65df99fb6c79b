"""Seeded properties of whole rounds, over every game and option."""

import json
from collections import Counter
from decimal import Decimal
from random import Random

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from games.core.errors import IllegalError
from games.engine.judge import RoundJudge
from games.engine.judge.actions import Action, Verb, read_action
from games.engine.judge.marks import Kind
from games.engine.judge.matching import right_action
from games.engine.players import LiveTable
from games.engine.rounds import settle
from games.engine.scripts import read_script, write_script
from games.engine.steps import Duty, Place
from games.jackpots.bank import RecordedBank
from games.jackpots.terminal import Key
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from tests.strategies import variants

every_game = pytest.mark.parametrize("game", GAMES)
seeded = settings(
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)


def rounds(data, game, count):
    variant = data.draw(variants(game))
    table = LiveTable(variant, data.draw(st.integers(1, 7)), str(data.draw(st.integers())), True)
    shoe = table.new_shoe(variant.game.continuous_shuffler and data.draw(st.booleans()))
    for number in range(count):
        yield table.deal(shoe, number), shoe


def cards_of(script):
    return Counter([*script.dealer, *(card for seat in script.seats for card in seat.cards)])


def wagers_of(script):
    """Counted from the script's own words, apart from the steps."""
    wagers = Counter()
    for seat in script.seats:
        moves = [play.move for play in seat.plays]
        wagers.update((seat.seat, wager) for wager in seat.bets if wager != "stax")
        wagers.update([(seat.seat, "main")] * moves.count("split"))
        wagers.update([(seat.seat, "insurance")] * moves.count("insure"))
    return wagers


def wild_action(dealing, rng):
    spots = ["main", "main", "bonus", "insurance", "card", *dealing.variant.game.wagers]
    place = Place(rng.randrange(8), rng.choice(spots), rng.choice([0, 0, 0, 1, 2, 3]))
    verb = rng.choice([*Verb, *Key])
    entry = rng.choice(["star", "heart", "any_ace"]) if verb is Key.HAND else rng.randint(2, 30)
    if verb is Verb.RESULT:
        entry = rng.choice(["player", "tie", "banker"])
    if verb is Verb.SET:
        place = rng.choice([Place(), place])
        hand = dealing.layout.hand(Place(place.seat))
        held = sorted({card.code for card in hand.cards}) if hand else []
        entry = " ".join(rng.sample(held if held[1:] else ["AS", "KD"], 2))
    return read_action(verb, str(place), str(entry))


def deal_badly(script, rng):
    """Half the actions are right and half are anything at all."""
    dealing, record = RoundJudge(script), []
    while not dealing.finished:
        action = right_action(dealing) if rng.random() < 0.5 else wild_action(dealing, rng)
        try:
            record.append((action, dealing.act(action)))
        except IllegalError:
            assert action != right_action(dealing)
        assert len(record) < 2000
    return dealing, record


@every_game
@seeded
@given(st.data())
def test_no_card_is_dealt_more_often_than_the_shoe_holds_it(game, data):
    since_shuffle = Counter()
    for script, shoe in rounds(data, game, 25):
        decks = script.variant.rules.decks
        assert Counter(shoe.cards + shoe.discards) == Counter(script.variant.shoe_cards)
        assert max(cards_of(script).values()) <= decks
        if script.shoe.shuffle or shoe.continuous:
            since_shuffle.clear()
        since_shuffle += cards_of(script)
        ran_dry = since_shuffle.total() >= len(script.variant.shoe_cards)
        assert ran_dry or max(since_shuffle.values()) <= decks


@every_game
@seeded
@given(st.data())
def test_a_correct_dealer_ends_every_round_with_no_mistake(game, data):
    rng = Random(data.draw(st.integers()))
    for script, _ in rounds(data, game, 5):
        dealing, marks = RoundJudge(script), []
        while not dealing.finished:
            # Any of the steps that are due is a right one.
            marks += dealing.act(right_action(dealing, rng.choice(dealing.due))).marks
            assert len(marks) < 1000
        assert [mark.correction for mark in marks if not mark.right] == []
        assert all(not seat.bets for seat in dealing.layout.seats.values())
        hands = [hand for seat in dealing.layout.seats.values() for hand in seat.hands]
        assert all(hand.is_paid or not hand.stake for hand in hands)


@every_game
@seeded
@given(st.data())
def test_every_wager_is_settled_exactly_once_however_badly_it_is_dealt(game, data):
    rng = Random(data.draw(st.integers()))
    for script, _ in rounds(data, game, 3):
        dealing, record = deal_badly(script, rng)
        done = [step for _, verdict in record for step in verdict.steps]
        settled = [step for step in done if step.settlement]
        on_felt = Counter((s.place.seat, s.settlement.wager) for s in settled if s.settlement.stake)
        assert on_felt == wagers_of(script)
        assert len(done) == len(dealing.steps)
        dealt = [step.card for step in done if step.duty is Duty.DEAL]
        dealt += [card for step in done for pile in step.piles for card in pile.cards]
        assert Counter(dealt) == cards_of(script)
        marks = [mark for _, verdict in record for mark in verdict.marks]
        payouts = [m for m in marks if m.kind is Kind.PAYOUT and m.skill != "stax.loses"]
        assert len(payouts) == len(settled)
        assert all(mark.correction for mark in marks if not mark.right)


@every_game
@seeded
@given(st.data())
def test_a_stored_round_replays_to_the_same_result(game, data):
    rng = Random(data.draw(st.integers()))
    for script, _ in rounds(data, game, 2):
        _, record = deal_badly(script, rng)
        stored = json.loads(json.dumps([write_script(script), script.variant.to_data()]))
        again = read_script(stored[0], variant=Variant.from_data(stored[1]))
        assert settle(again).net == settle(script).net
        if not script.variant.game.takes_side_bets:  # A room's bets are in its variant alone.
            assert settle(read_script(stored[0])).net == settle(script).net
        replay = RoundJudge(again)
        for action, verdict in record:
            same = read_action(action.verb, str(action.place), action.entry)
            assert replay.act(same, RecordedBank(verdict.bank_answers)) == verdict
        assert replay.finished


@every_game
@seeded
@given(st.data())
def test_every_pay_can_be_made_from_the_rack(game, data):
    for script, _ in rounds(data, game, 10):
        for step in settle(script).steps:
            if step.settlement and not step.award:
                coin = dict(script.variant.rules.family_options).get("commission_to", "0.25")
                assert step.settlement.net % Decimal(coin) == 0


def test_an_action_is_refused_once_the_round_is_over():
    table = LiveTable(Variant.approved(GAMES["toss-one"]), 1, "seed")
    dealing, _ = deal_badly(table.deal(table.new_shoe(), 1), Random(1))
    with pytest.raises(IllegalError, match="over"):
        dealing.act(Action(Verb.SWEEP))
