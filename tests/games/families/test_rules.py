"""The rules, house options and readings that examples.jsonl leaves open."""

from decimal import Decimal

import pytest

from tests.games.hands import net, nets, refused, result, script, seat

LUCKY, BETWEEN, SET, SP21, TOSS = "lucky-lucky", "in-between", "bet-the-set", "sp21", "toss-one"


def blames(message, who, cause):
    return message.startswith(f"{who}: ") and cause in message


class TestBlackjack:
    def test_a_dealer_blackjack_ends_the_round_before_any_play(self):
        assert net(LUCKY, "KC AD", seat("6S 5H")) == {"main": -10}
        assert blames(refused(LUCKY, "KC AD", seat("6S 5H KD", "double")), "Seat 1", "left over")

    def test_a_hand_stands_by_itself_on_a_soft_21(self):
        assert net(LUCKY, "9C KD", seat("AS 5H 5D", "hit")) == {"main": 10}

    def test_a_bust_loses_though_the_dealer_busts(self):
        seats = seat("KS 6H 9D", "hit"), seat("KS 2H", "stand")
        assert nets(LUCKY, "6C KD 9H", *seats) == [{"main": -10}, {"main": 10}]

    def test_the_dealer_stands_on_a_hard_17_with_an_ace(self):
        assert net(LUCKY, "6C KD AH", seat("KS 8H", "stand")) == {"main": 10}

    @pytest.mark.parametrize(
        ("player", "main"),
        [(seat("AS KH"), 15), (seat("KS 6H 9D", "hit"), -10), (seat("KS 6H", "surrender"), -5)],
    )
    def test_the_dealer_does_not_draw_with_nothing_in_action(self, player, main):
        assert net(LUCKY, "6C 5D", player, surrender=True) == {"main": main}
        assert blames(refused(LUCKY, "6C 5D KH", player, surrender=True), "Dealer", "left over")

    def test_a_king_and_a_ten_may_be_split_and_an_ace_on_one_is_only_21(self):
        assert net(LUCKY, "9C KD", seat("KS TH AD AC", "split")) == {"main": 20}

    def test_a_resplit_hand_is_played_before_one_split_off_earlier(self):
        # K-Q splits, then K-J: the doubled 2 falls on the jack, and the queen comes last.
        cards = "KS QH JD 9C 2D 8S 7H"
        assert net(LUCKY, "9C KD", seat(cards, "split split stand double stand")) == {"main": 10}

    @pytest.mark.parametrize("most", [2, 3, 4])
    def test_max_hands(self, most):
        def eights(hands):
            plays = "split " * (hands - 1) + "stand " * hands
            return seat("8S " * hands + "KH " * hands, plays)

        assert net(LUCKY, "7C KD", eights(most), max_hands=most) == {"main": 10 * most}
        message = refused(LUCKY, "7C KD", eights(most + 1), max_hands=most)
        assert blames(message, "Seat 1", f"at most {most} hands")

    def test_resplit_aces(self):
        player = seat("AS AH AD 9C 9D 9H", "split split")
        assert net(LUCKY, "9C KD", player, resplit_aces=True) == {"main": 30}
        assert blames(refused(LUCKY, "9C KD", player), "Seat 1", "left over")

    def test_an_ace_that_could_be_resplit_may_stand(self):
        player = seat("AS AH AD 9C", "split stand")
        assert net(LUCKY, "9C KD", player, resplit_aces=True) == {"main": 0}

    def test_insurance_on_a_blackjack_is_apart_from_the_hand(self):
        assert net(LUCKY, "AC KD", seat("AS KH", "insure")) == {"insurance": 10, "main": 0}
        assert net(LUCKY, "AC 9D", seat("AS KH", "insure")) == {"insurance": -5, "main": 15}

    def test_insurance_goes_by_quarters(self):
        assert net(LUCKY, "AC KD", seat("9S KH", "insure", 7.5))["insurance"] == 7.5

    def test_even_money_gives_up_the_3_to_2(self):
        assert net(LUCKY, "AC 5D", seat("AS KH", "even_money")) == {"main": 10}


class TestSP21:
    def test_a_dealer_blackjack_beats_a_hand_before_it_can_make_21(self):
        assert net(SP21, "KC AD", seat("6S 5H")) == {"main": -10}

    def test_an_insured_blackjack_wins_both_bets(self):
        assert net(SP21, "AC KD", seat("AS KH", "insure")) == {"insurance": 10, "main": 15}

    def test_equal_totals_under_21_push(self):
        assert net(SP21, "KC QD", seat("KS JH", "stand")) == {"main": 0}

    def test_surrender_is_always_offered(self):
        assert net(SP21, "KC 6D", seat("KS 6H", "surrender", 7.5)) == {"main": -3.75}

    def test_split_aces_are_resplit_hit_and_doubled(self):
        player = seat("AS AH AD 2C 7D 3C 6D KH", "split split hit stand double stand")
        assert net(SP21, "9C KD", player) == {"main": 40}

    def test_a_doubled_five_card_21_pays_even_money(self):
        assert net(SP21, "9C KD", seat("2S 3H 2D 4C KS", "hit hit double")) == {"main": 20}

    def test_a_doubled_bust_loses_it_all(self):
        assert net(SP21, "9C KD", seat("KS 3H QD", "double")) == {"main": -20}

    @pytest.mark.parametrize(("forfeits", "main"), [("rest", -40), ("original", -10)])
    def test_a_rescue_after_three_doubles(self, forfeits, main):
        player = seat("2S 3H 2D 3C 4S", "double double double rescue")
        assert net(SP21, "9C 5D", player, redouble=True, rescue_forfeits=forfeits) == {"main": main}

    def test_each_redouble_is_capped_at_the_table_maximum(self):
        player = seat("2S 3H 2D 4C KS", "double double double", 40)
        paid = net(SP21, "9C KD", player, redouble=True, table_max=100)
        assert paid == {"main": 40 + 40 + 80 + 100}

    def test_each_super_bonus_pays_its_own_envy(self):
        seats = seat("7S 7S 7S", "hit", 25), seat("7H 7H 7H", "hit"), seat("KS 6H", "surrender")
        assert nets(SP21, "7C KD", *seats) == [
            {"main": 75, "super_bonus": 5000, "envy": 50},
            {"main": 20, "super_bonus": 1000, "envy": 50},
            {"main": -5, "envy": 100},
        ]

    def test_no_super_bonus_on_mixed_sevens_a_split_or_a_seven_in_the_hole(self):
        assert net(SP21, "7C KD", seat("7S 7S 7H", "hit")) == {"main": 15}
        assert net(SP21, "7C KD", seat("7S 7S 7S 7S KH", "split hit stand")) == {"main": 10}
        assert net(SP21, "KD 7C", seat("7S 7S 7S", "hit")) == {"main": 30}

    def test_match_goes_by_the_first_two_cards_even_after_a_split(self):
        player = seat("8S 8H 9C KD", "split stand stand", match_up=1, match_down=1)
        assert net(SP21, "9C 8S", player) == {"match_up": -1, "match_down": 15, "main": 10}

    def test_match_down_is_paid_against_a_dealer_blackjack(self):
        assert net(SP21, "AC KD", seat("KD 5H", match_down=1)) == {"match_down": 12, "main": -10}


class TestStax:
    KINGS = seat("KS KH", "stand", stax=5)

    def test_spade_match_may_ask_only_for_the_suit(self):
        assert net(SP21, "AS JS", seat("AS QS", stax=5), spade_match="suit")["stax"] == 4995
        assert net(SP21, "AH JH", seat("AS QS", stax=5), spade_match="suit")["stax"] == 995

    def test_an_ace_that_is_drawn_wins_nothing(self):
        assert net(SP21, "9C KD", seat("9S 9H AD", "hit stand", stax=5))["stax"] == -5

    def test_it_is_five_dollars_whatever_the_side_limits(self):
        assert net(SP21, "KD 9C", self.KINGS, side_min=10)["stax"] == 295

    def test_two_stars_in_turn_draw_two_reseeds_from_the_reserve(self):
        star, meters = seat("AS KS", stax=5), {"star": "30000.999", "reserve": "100"}
        settled = result(script(SP21, "KS AS", star, star, meters=meters, star_reseed=25000))
        assert [each["stax"] for each in settled["net"].values()] == ["24995.00", "29995.99"]
        assert settled["meters"]["star"] == "25000.459"
        assert settled["meters"]["reserve"] == "-49899.85"

    def test_a_split_meter_keeps_the_odd_cents(self):
        seats, meters = [self.KINGS] * 3, {"diamond": "1000.015"}
        settled = result(script(SP21, "KD 9C", *seats, meters=meters, shared_jackpot="split"))
        assert {each["stax"] for each in settled["net"].values()} == {"328.33"}
        assert settled["meters"]["diamond"] == "300.625"

    def test_at_a_star_rate_of_zero_the_reserve_takes_all_six_percent(self):
        meters = result(script(SP21, "9C KD", self.KINGS, star_rate=0))["meters"]
        assert (meters["star"], meters["reserve"]) == ("50000", "0.3")

    def test_a_round_with_no_stax_wager_reports_no_meters(self):
        data = script(SP21, "KD 9C", seat("KS KH", "stand"), meters={"diamond": 900})
        assert "meters" not in result(data)


class TestTossOne:
    def test_the_higher_total_wins_whatever_the_kickers(self):
        assert net(TOSS, "9D 7C 3S KS", seat("9H 8H 4C 2S")) == {"main": 10}
        assert net(TOSS, "9H 8H 4C 2S", seat("9D 7C 3S KS")) == {"main": -10}

    def test_ten_value_kickers_are_equal(self):
        assert net(TOSS, "TD 6C 5S TS", seat("KH 6H 5C KS")) == {"main": -10}

    @pytest.mark.parametrize(("ace", "main"), [("high", 10), ("low", -10)])
    def test_ace_kicker(self, ace, main):
        assert net(TOSS, "KD 6C 5S 2S", seat("9H 7H 5C AS"), ace_kicker=ace) == {"main": main}

    def test_a_blackjack_at_6_to_5_rounds_down(self):
        paid = net(TOSS, "KD QD JS 9S", seat("AH KH QC 5S", main=8), blackjack_pays="6:5")
        assert paid == {"main": 9.5}

    def test_a_blackjack_needs_two_ten_values(self):
        assert net(TOSS, "9D 7C 3S KS", seat("AH 5H 5C 2S")) == {"main": 10}

    def test_as_a_plain_21_the_dealers_blackjack_still_wins_on_its_kicker(self):
        paid = net(TOSS, "AD KC QC 9S", seat("9H 7D 5C 2S"), dealer_blackjack="is_21")
        assert paid == {"main": -10}

    def test_more_decks_allow_the_same_card_twice(self):
        assert net(TOSS, "9D 7C 4S 8S", seat("AH AH AD 2S", bonus_4=1), decks=2)["bonus_4"] == 150


@pytest.mark.parametrize(
    ("game", "wager", "pay"), [(LUCKY, "lucky_break", 15), (BETWEEN, "buster", 10)]
)
class TestBreakBets:
    BUST = "6C KD 9H"

    def test_it_survives_a_surrender(self, game, wager, pay):
        player = seat("KS 6H", "surrender", **{wager: 5})
        assert net(game, self.BUST, player, surrender=True) == {"main": -5, wager: pay}

    def test_it_survives_even_money(self, game, wager, pay):
        player = seat("AS KH", "even_money", **{wager: 5})
        assert net(game, "AC 5D KH 9H", player)[wager] == pay

    def test_after_a_split_the_first_hand_counts(self, game, wager, pay):
        first_over = seat("9S 9H KD KH KC", "split hit stand", **{wager: 5})
        second_over = seat("9S 9H KD KH KC", "split stand hit", **{wager: 5})
        assert [each[wager] for each in nets(game, self.BUST, first_over, second_over)] == [-5, pay]

    def test_a_toke_alone_makes_the_dealer_draw(self, game, wager, pay):
        player = seat("AS KH", **{f"{wager}_toke": 5})
        assert net(game, self.BUST, player) == {"main": 15, f"{wager}_toke": pay}

    def test_a_toke_is_held_to_the_limits_by_itself(self, game, wager, pay):
        player = seat("KS 9H", "stand", 5, **{wager: 5, f"{wager}_toke": 5})
        paid = net(game, self.BUST, player, side_max=5)
        assert paid == {"main": 5, wager: pay, f"{wager}_toke": pay}


class TestFreeBonus:
    def test_it_needs_a_blackjack_not_a_21(self):
        player = seat("5S 6H KC", "hit", buster=5)
        paid = net(BETWEEN, "2H 2D 2C 3S 3H 4D KS", player, free_bonus="B1")
        assert paid == {"main": 10, "buster": 250}

    def test_it_survives_even_money(self):
        player = seat("AS KC", "even_money", buster=5)
        paid = net(BETWEEN, "AH 2D 2C 7S 2H 2S KS", player, free_bonus="B1")
        assert paid == {"main": 10, "buster": 250, "free_bonus": 1000}


class TestParlay:
    @pytest.mark.parametrize(
        ("dealer", "plays", "main"),
        [
            ("7C KD", "stand", 30),
            ("8C KD", "stand", 0),
            ("9C KD", "stand", -30),
            ("9C KD", "surrender", -15),
        ],
    )
    def test_it_shares_the_fate_of_the_hand(self, dealer, plays, main):
        player = seat("9S 9H", f"parlay:20 {plays}", bet_the_set=5)
        assert net(SET, dealer, player, surrender=True) == {"bet_the_set": 35, "main": main}

    def test_a_double_may_be_for_less_than_both_stacks(self):
        player = seat("5S 5H KD", "parlay:20 double:12.50", bet_the_set=5)
        assert net(SET, "9C KD", player)["main"] == Decimal("42.50")

    def test_it_comes_after_insurance_and_is_not_insured(self):
        player = seat("KS KH", "insure parlay:40 stand", bet_the_set=5)
        assert net(SET, "AC 8D", player) == {"bet_the_set": 35, "insurance": -5, "main": 50}

    def test_parlay_limit_may_keep_the_side_bet_out(self):
        def riding(amount):
            return seat("KS KH", f"parlay:{amount} stand", bet_the_set=5)

        assert net(SET, "9C KD", riding(35), parlay_limit="winnings")["main"] == 45
        message = refused(SET, "9C KD", riding(35.5), parlay_limit="winnings")
        assert blames(message, "Seat 1", "over the $35")


STANDS = "KS 9H", "stand"


@pytest.mark.parametrize(
    ("game", "dealer", "player", "rules", "cause"),
    [
        (LUCKY, "9C KD", seat(*STANDS, 4.5), {}, "under the $5 minimum"),
        (LUCKY, "9C KD", seat(*STANDS, 20), {"table_min": 25}, "under the $25 minimum"),
        (LUCKY, "9C KD", seat(*STANDS, 100.5), {"table_max": 100}, "over the $100 maximum"),
        (LUCKY, "9C KD", seat(*STANDS, 10.25), {}, "multiple of 50¢"),
        (LUCKY, "9C KD", seat(*STANDS, lucky_lucky=0.5), {}, "under the $1 minimum"),
        (LUCKY, "9C KD", seat(*STANDS, lucky_break_toke=101), {}, "over the $100 maximum"),
        (BETWEEN, "9C KD", seat(*STANDS, in_between=10.5), {}, "more than the $10 main bet"),
        (BETWEEN, "9C KD", seat(*STANDS, buster_toke=11), {}, "more than the $10 main bet"),
        (SP21, "9C KD", seat(*STANDS, stax=4.5), {}, "exactly $5"),
        (LUCKY, "7H KD", seat("7H 7H", "stand"), {"decks": 2}, "holds only 2"),
        (LUCKY, "9C KD", seat("KS 2H"), {}, "a play is missing"),
        (LUCKY, "9C KD", seat("KS 2H", "hit"), {}, "a card is missing"),
        (LUCKY, "9C KD", seat("KS 9H 2C", "stand"), {}, '"2C" is left over'),
        (LUCKY, "9C KD", seat("KS 9H 2C", "hit stand"), {}, '"stand" is left over'),
        (LUCKY, "9C KD", seat("6S 5H 2C", "double stand"), {}, '"stand" is left over'),
        (LUCKY, "9C KD", seat("6S 5H 2C", "double rescue"), {}, '"rescue" is left over'),
        (LUCKY, "9C KD", seat("6S 5H 2C", "double:10.50"), {}, "over the $10"),
        (LUCKY, "9C KD", seat("6S 5H 2C", "double:2.25"), {}, "multiple of 50¢"),
        (LUCKY, "9C KD", seat("2S 3H 5C 9D", "hit double"), {}, "first two cards"),
        (LUCKY, "9C KD", seat("KS 9H", "split"), {}, "equal value"),
        (
            LUCKY,
            "9C KD",
            seat("8S 8H 3C", "split double"),
            {"double_after_split": False},
            "no double after a split",
        ),
        (LUCKY, "9C KD", seat("AS AH AD 5C", "split hit"), {"resplit_aces": True}, "gets one card"),
        (
            LUCKY,
            "9C KD",
            seat("AS AH AD", "split split"),
            {"hit_split_aces": True},
            "not resplit aces",
        ),
        (LUCKY, "9C KD", seat("KS 6H", "surrender"), {}, "no surrender"),
        (SP21, "9C KD", seat("KS 2H 4C", "hit surrender"), {}, "first two cards"),
        (SP21, "9C KD", seat("8S 8H 8C", "split surrender"), {}, "not after a split"),
        (LUCKY, "KD 9C", seat("KS 9H", "insure stand"), {}, "needs an ace"),
        (LUCKY, "AC KD", seat("KS 9H", "insure:5.25"), {}, "over the $5"),
        (LUCKY, "AC KD", seat("KS 9H", "insure:1.10"), {}, "multiple of 25¢"),
        (LUCKY, "AC KD", seat("KS 9H", "even_money"), {}, "needs a blackjack"),
        (LUCKY, "AC KD", seat("AS KH", "even_money"), {"blackjack_pays": "6:5"}, "no even money"),
        (SP21, "AC KD", seat("AS KH", "even_money"), {}, "no even money"),
        (SP21, "9C KD", seat("KS 6H", "rescue"), {}, "only a doubled"),
        (SP21, "9C KD", seat("KS 6H QD", "double rescue"), {}, '"rescue" is left over'),
        (SP21, "9C KD", seat("2S 3H 2D", "double"), {}, "a play is missing"),
        (SP21, "9C KD", seat("2S 3H 2D 4C", "double hit"), {}, "gets one card"),
        (SP21, "9C KD", seat("2S 3H 2D 4C", "double double"), {}, "no double-double"),
        (
            SP21,
            "9C KD",
            seat("2S 3H 2D 2C 2H 3S", "double " * 4),
            {"redouble": True},
            "only three times",
        ),
        (SET, "KD AC", seat("9S 9H", "parlay:5", bet_the_set=5), {}, "dealer has no blackjack"),
        (SET, "9C KD", seat("KS QH", "parlay:5 stand", bet_the_set=5), {}, "Bet the Set winner"),
        (SET, "9C KD", seat("KS KS", "parlay:400.50 stand", bet_the_set=50), {}, "over the $400"),
        (TOSS, "9D 7C 4S 8S", seat("KH 6H 5H 2C", "toss:3C"), {}, "cannot be tossed"),
        (TOSS, "9D 7C 4S 8S", seat("KH QH JH 9C", "toss:KH"), {}, "left over"),
        (TOSS, "9D 7C 4S 8S", seat("KH 6H 2H 2C", "hit"), {}, "left over"),
        (TOSS, "9D 7C 4S 8S", seat("KH 6H 5H"), {}, "a card is missing"),
    ],
)
def test_a_refusal_names_the_seat_and_the_cause(game, dealer, player, rules, cause):
    message = refused(game, dealer, {**player, "seat": 4}, **rules)
    assert blames(message, "Seat 4", cause), message


@pytest.mark.parametrize(
    ("game", "rules", "cause"),
    [
        (SP21, {"decks": 4}, "6 or 8 decks"),
        (SET, {"decks": 3}, "1, 2, 4, 6 or 8 decks"),
        (LUCKY, {"decks": 9}, "decks"),
        (SP21, {"blackjack_pays": "6:5"}, "always 3:2"),
        *[
            (SP21, {key: False}, f"{key} is always true")
            for key in ("surrender", "resplit_aces", "hit_split_aces", "double_after_split")
        ],
        (LUCKY, {"redouble": True}, "redouble"),
        (LUCKY, {"max_hands": 5}, "max_hands"),
        (LUCKY, {"table_max": 400.5}, "$400 cap"),
        (LUCKY, {"side_max": 500}, "$400 cap"),
        (LUCKY, {"table_min": 50, "table_max": 25}, "over its maximum"),
        (SP21, {"star_rate": 4.51}, "0 to 4.5"),
        (SP21, {"star_reseed": 30000}, "star_reseed"),
        (BETWEEN, {"buster_table": "G"}, "buster_table"),
        (LUCKY, {"soft_17": "hit"}, "use soft17"),
    ],
)
def test_barred_rules_are_refused(game, rules, cause):
    message = refused(game, "9C KD", seat(*STANDS), **rules)
    assert blames(message, "Rules", cause), message
