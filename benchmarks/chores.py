"""How many keys, and how many taps, a faultless three-player round takes in Chromium.

Run as: .venv/bin/python -m benchmarks.chores [--rounds 200] [--game KEY] [--by keys|taps]
"""

import argparse
import json
from itertools import product

from playwright.sync_api import Browser

from benchmarks.browsing import browsing
from benchmarks.server import Server
from benchmarks.shortcuts import ByKeys, ByTaps
from benchmarks.trainees import sign_in
from games.rules.catalog import GAMES
from games.rules.variant import Variant

PLAYERS = 3
ROUNDS_A_TABLE = 10  # then other players sit down, who bet in other ways
DEALERS = {"keys": ByKeys, "taps": ByTaps}


def count(browser: Browser, server: Server, game: str, by: str, rounds: int) -> dict[str, object]:
    from trainer.accounts.models import Person
    from trainer.jackpots.ledger import shared_banks
    from trainer.tables.models import Mark, Round
    from trainer.tables.sittings import sit_down

    person, cookie = sign_in(f"{game}-{by}")
    variant = Variant.approved(GAMES[game])
    bank = shared_banks()[0] if variant.game.jackpot else None
    name, _, value = cookie.partition("=")
    page = browser.new_page(
        viewport={"width": 1024, "height": 768}, has_touch=by == "taps", reduced_motion="reduce"
    )
    page.context.add_cookies([{"name": name, "value": value, "url": server.url}])
    inputs = 0
    for first in range(0, rounds, ROUNDS_A_TABLE):
        trainee, seed = Person.objects.get(pk=person), f"chores {first}"
        sitting = sit_down(trainee, variant, "unaided", PLAYERS, bank=bank, seed=seed)
        page.goto(f"{server.url}/tables/{sitting.pk}/")
        page.wait_for_selector("#table[data-connected]")
        dealer = DEALERS[by](page)
        for _ in range(min(ROUNDS_A_TABLE, rounds - first)):
            dealer.deal(sitting)
        inputs += dealer.inputs
    page.close()
    dealt = Round.objects.filter(sitting__trainee=person, finished__isnull=False).count()
    wrong = Mark.objects.filter(round__sitting__trainee=person).exclude(mistake="").count()
    return {"game": game, "rounds": dealt, by: round(inputs / dealt, 1), "wrong_marks": wrong}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=200)
    parser.add_argument("--game", choices=GAMES)
    parser.add_argument("--by", choices=DEALERS)
    options = parser.parse_args()
    with browsing() as (browser, server):
        for game, by in product(GAMES, DEALERS):
            if options.game in (None, game) and options.by in (None, by):
                print(json.dumps(count(browser, server, game, by, options.rounds)), flush=True)


if __name__ == "__main__":
    main()
