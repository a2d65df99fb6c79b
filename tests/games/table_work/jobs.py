"""Jobs and actions in short, so that a test reads like the work."""

from decimal import Decimal
from random import Random

from games.engine.jobs.customs import Customs
from games.engine.judge.actions import read_action
from games.engine.scripts import read_script
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.table_work.cases import Case
from games.table_work.staging import stage_job
from games.training.drills import judge_for

RACK = "20x500 60x100 80x25 160x5 20x2.5 60x1 20x0.5 20x0.25"
TABLE = Variant.approved(GAMES["lucky-lucky"])
THREE_SEATS = [
    {"seat": 1, "bets": {"main": 30}, "cards": "5S 6H 9C", "plays": "double"},
    {"seat": 3, "bets": {"main": 10}, "cards": "KS QH", "plays": "stand"},
    {"seat": 5, "bets": {"main": 15}, "cards": "9S 9H", "plays": "stand"},
]


def job(task, twist="plain", rack=RACK, customs=None, **facts):
    data = {"task": task, "twist": twist, "customs": customs or {}, **facts}
    return judge_for(read_script({"game": "lucky-lucky", "job": data, "rack": rack}), "")


def in_a_round(task, twist, seat, **facts):
    data = {"task": task, "twist": twist, "seat": seat, **facts}
    script = {"game": "lucky-lucky", "dealer": "8D TC", "seats": THREE_SEATS, "job": data}
    return judge_for(read_script(script), "")


def staged(case, seed=0, variant=TABLE, customs=None):
    return stage_job(variant, customs or Customs(), Case.read(str(case)), Random(f"{case}{seed}"))


def action(words):
    """Such as "call 100", "pay 4x25", "drop @copy" or "deal @3"."""
    verb, _, entry = words.strip().partition(" ")
    if not entry.startswith("@"):
        return read_action(verb, "0-main-0", entry)
    return read_action(verb, f"{entry[1:]}-main-0" if entry[1].isdigit() else f"0-{entry[1:]}-0")


def work(dealing, actions):
    """The wrong marks that these actions earn. They must finish the job."""
    marks = [mark for words in actions.split(",") for mark in dealing.act(action(words)).marks]
    assert dealing.finished or dealing.looking
    return [mark for mark in marks if not mark.right]


def slips(dealing, actions):
    return [mark.mistake.value for mark in work(dealing, actions)]


def money(marks):
    return tuple(
        sum((getattr(m, way) for m in marks), Decimal(0)) for way in ("overpaid", "underpaid")
    )
