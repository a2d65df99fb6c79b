"""Each felt at its fullest: seven seats, every side bet, and a four-way split."""

from tests.staged import script, seat

EIGHTS = "8S 8H 8D 8C 3D KH TD 2S 9C 5H 4S"
EIGHTS_PLAYS = "split split split double stand hit stand hit stand"


def blackjack(game, sides, tokes, **more):
    both = {**sides, **tokes}
    return script(
        game,
        "6H 7C 2D 4C",
        seat(1, "TS 6D QH", "hit", main=37.5, **both),
        seat(2, "2S 3H 2C 4D AH 5S", "hit hit hit hit stand", main=185, **sides),
        seat(3, EIGHTS, EIGHTS_PLAYS, main=35, **both),
        seat(4, "AS KD", main=17.5, **both),
        seat(5, "6S 5D 9H", "double", main=397.5, **sides),
        seat(6, "9S 9D 2H JC QS", "split double stand", main=62.5, **both),
        seat(7, "7H 8H 5C", "hit stand", main=12, **both),
        **more,
    )


def with_parlays(data):
    for at, amount in ((2, 40), (5, 25)):
        data["seats"][at]["plays"] = f"parlay:{amount} {data['seats'][at]['plays']}"
    return data


def baccarat(sides=("tie", "dragon_player", "dragon_banker"), seats=9, **rules):
    """Six cards, and Banker wins with a 7."""
    mains = (35, 85, 400, 25, 185, 12, 395, 60, 135)
    bets = [
        {"banker" if at % 3 != 1 else "player": main, **dict(zip(sides, (7, 12, 5), strict=True))}
        for at, main in enumerate(mains[:seats])
    ]
    return {
        "game": "baccarat",
        "cards": "4S KH AD 4C 7H 3D",
        "rules": {"seats": seats, **rules},
        "seats": [{"seat": at + 1, "bets": each} for at, each in enumerate(bets)],
    }


MATCH = {"match_up": 7, "match_down": 12, "stax": 5}
TOSS = {"lucky_3": 7, "bonus_4": 12}
FORTUNE = {"fortune": 7, "pai_gow_insurance": 12}
CROWDED = {
    "baccarat": baccarat(),
    "pai-gow": script(
        "pai-gow",
        "7C KS 3D 9H KD 2H 5S",
        seat(1, "AS JK QH TD 8C 6S 4H", "low:QH+TD", main=385, **FORTUNE),
        seat(2, "JS JH 2C JD JC 9S 4D", main=185, **FORTUNE),
        seat(3, "3C 4C 5C 6C 8D AH TH", "help", main=35, **FORTUNE),
        seat(4, "QS QD 7H 7D 2S 3H 9C", main=17, **FORTUNE),
        seat(5, "AD AC KH 6H 5D 8S TC", main=62, **FORTUNE),
        seat(6, "KC QC 9D 7S 6D 4S 2D", main=12, **FORTUNE),
    ),
    "blackjack": blackjack("blackjack", {}, {}),
    "lucky-lucky": blackjack(
        "lucky-lucky",
        {"lucky_lucky": 7, "lucky_break": 12},
        {"lucky_lucky_toke": 1, "lucky_break_toke": 2.5},
    ),
    "in-between": blackjack(
        "in-between",
        {"in_between": 7, "buster": 12},
        {"in_between_toke": 1, "buster_toke": 2.5},
        rules={"free_bonus": "B1", "buster_table": "F"},
    ),
    "bet-the-set": with_parlays(blackjack("bet-the-set", {"bet_the_set": 7}, {})),
    "sp21": script(
        "sp21",
        "6H 7C 2D 4C",
        seat(1, "JS 6D QH", "hit", main=37.5, **MATCH),
        seat(2, "2S 3H 2C 4D AH 5S", "hit hit hit hit stand", main=185, **MATCH),
        seat(3, "8S 8H 8D 8C 3D 9H JD 2S 9C 5H 4S",
             "split split split double stand stand hit stand hit stand", main=35, **MATCH),
        seat(4, "AS KD", main=17.5, **MATCH),
        seat(5, "2S 3D 2H 4H 9H", "double double double stand", main=62.5, **MATCH),
        seat(6, "9S 9D JC QS", "split stand stand", main=397.5, **MATCH),
        seat(7, "7H 8H 5C", "hit stand", main=12, **MATCH),
        rules={"redouble": True},
    ),
    "toss-one": script(
        "toss-one",
        "9D 7C 4S 8S",
        seat(1, "KH QH 9C 8C", main=37.5, **TOSS),
        seat(2, "AH KC QD 3S", main=185, **TOSS),
        seat(3, "9S 7D 4H 8H", main=35, **TOSS),
        seat(4, "KD 6D 5D QC", main=17.5, **TOSS),
        seat(5, "2H 3H 4C 5C", main=397.5, **TOSS),
        seat(6, "TS TD 2C 6S", main=62.5, **TOSS),
        seat(7, "AS AD 2S 7S", main=12, **TOSS),
    ),
}  # fmt: skip
