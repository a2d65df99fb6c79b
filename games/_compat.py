"""Every released name in `games` that has moved or been retired. New code must not use them.

`games.core.moved_names` serves the table at the end. The functions above it are released ones that
the engine has outgrown.
"""

from decimal import Decimal
from functools import partial
from importlib import import_module

from games.core.cards import Card, Cards
from games.core.moved_names import Built, Moved
from games.core.totals import is_blackjack, total
from games.engine.payout_methods import pay_working
from games.engine.registry import family_of
from games.engine.settlement import Settlement
from games.engine.sketches.sketch import Sketch
from games.engine.steps import Step
from games.engine.wagers.as_approved import approved_line, approved_tables
from games.engine.wagers.break_bet import lost
from games.engine.wagers.finding import SideBetCards, SideBetResult, losing
from games.rules.game import Wager
from games.rules.house_rules import HouseRules


def _bet_the_set_line(first: Cards) -> str | None:
    return approved_line("bet_the_set", first)


def _buster_line(dealer: Cards) -> str | None:
    return approved_line("buster", dealer)


def _in_between_line(first: Cards, up: Card) -> str | None:
    return approved_line("in_between", (*first, up))


def _lucky_3_line(kept: Cards) -> str | None:
    return approved_line("lucky_3", kept)


def _match_line(first: Cards, dealers: Card) -> str | None:
    return approved_line("match", (*first, dealers))


def _free_bonus_line(stake: Decimal, showing: SideBetCards) -> str | None:
    terms = approved_tables("free_bonus")
    line = import_module("games.families.blackjack.free_bonus").line
    won = line(terms, next(iter(terms.tables.values())), stake, showing)
    return won.key if won else None


def _dealer_stood(wager: Wager, showing: SideBetCards) -> SideBetResult:
    made = "blackjack" if is_blackjack(showing.dealer) else total(showing.dealer)
    return lost(wager, showing, losing(wager, f"The dealer has {made} and did not bust."))


def _of_stax(*names: str) -> dict[str, str]:
    return {name: f"games._compat_stax:{name}" for name in names}


def _working(step: Step, due: Settlement, rules: HouseRules | None = None) -> str:
    method = pay_working(due, step.place.seat, rules or HouseRules())
    return method.words if method else ""


def _sketch_blackjack(sketch: Sketch, skill: str) -> None:
    family_of(sketch.variant.game).sketcher(skill)(sketch)


MOVES = {
    "games.approved": Moved(
        "games.rules.catalog",
        Bar="games.rules.game:BarredOptions",
        Looks="games.rules.conditions:CardScope",
        Reading="games.rules.game:RuleInterpretation",
        documents="games.rules.approval_files:documents",
    ),
    "games.assessing": Moved(
        "games.training.exams", Paper="Exam", Proof="AssessedSkill", proofs_of="assessed_skills_of"
    ),
    "games.assessing.hardness": Moved("games.training.exams.hardness"),
    "games.assessing.identity": Moved("games.training.exams.identity"),
    "games.assessing.length": Moved("games.training.exams.length"),
    "games.assessing.pace": Moved("games.training.exams.pace"),
    "games.assessing.paper": Moved("games.training.exams.exam", Paper="Exam"),
    "games.assessing.proofs": Moved(
        "games.training.exams.assessed_skills",
        Proof="AssessedSkill",
        proofs_of="assessed_skills_of",
    ),
    "games.assessing.questions": Moved(
        "games.training.exams.questions", Case="games.engine.question_cases:QuestionCase"
    ),
    "games.assessing.remembered": Moved("games.training.exams.remembered"),
    "games.assessing.touched": Moved("games.training.exams.touched"),
    "games.assessing.verdict": Moved("games.training.exams.verdict"),
    "games.calls": Moved("games.core.calls"),
    "games.cards": Moved("games.core.cards"),
    "games.census": Moved(
        "games.engine.wagers.hand_counts", Census="HandCounts", census="count_hands"
    ),
    "games.chips": Moved("games.core.chips"),
    "games.code_pages": Moved("games.files.code_pages"),
    "games.conditions": Moved("games.rules.conditions", Looks="CardScope"),
    "games.costs": Moved("games.analysis.costs"),
    "games.costs.count": Moved("games.analysis.costs.count"),
    "games.costs.own_table": Moved("games.analysis.costs.own_table"),
    "games.course": Moved("games.training.course", Run="LessonRun"),
    "games.course.credits": Moved("games.training.course.credits"),
    "games.course.examples": Moved("games.training.course.examples"),
    "games.course.exercises": Moved("games.training.course.exercises"),
    "games.course.forecast": Moved(
        "games.training.course.forecast", RECENT_ROUNDS="games.training.course.speed:RECENT_ROUNDS"
    ),
    "games.course.glossary": Moved("games.training.course.glossary"),
    "games.course.length": Moved("games.training.course.length", SHORTEST_MS=195_000),
    "games.course.lesson": Moved("games.training.course.lesson"),
    "games.course.outline": Moved("games.training.course.outline"),
    "games.course.progress": Moved("games.training.course.progress"),
    "games.course.reach": Moved("games.training.course.beginner_limits", Reach="BeginnerLimits"),
    "games.course.run": Moved(
        "games.training.course.run", Run="LessonRun", ENOUGH_MS=180_000, LONGEST_MS=600_000
    ),
    "games.drills": Moved(
        "games.training.drills",
        Dealing="games.engine.judge.round_judge:RoundJudge",
        Drilling="DrillJudge",
        ExamQuestion="games.training.drills.exam_question:ExamQuestionJudge",
        OneSkill="games.training.drills.question_judge:QuestionJudge",
        PartRound="games.engine.judge.part_round:PartRoundJudge",
        Spotting="SpottingJudge",
        Working="TableWorkJudge",
        dealing_for="judge_for",
    ),
    "games.drills.drilling": Moved("games.training.drills.drill_judge", Drilling="DrillJudge"),
    "games.drills.exam_question": Moved(
        "games.training.drills.exam_question", ExamQuestion="ExamQuestionJudge"
    ),
    "games.drills.kinds": Moved("games.training.drills.kinds"),
    "games.drills.one_skill": Moved(
        "games.training.drills.question_judge", OneSkill="QuestionJudge"
    ),
    "games.drills.part_round": Moved("games.engine.judge.part_round", PartRound="PartRoundJudge"),
    "games.drills.questions": Moved("games.training.drills.questions"),
    "games.drills.rounds": Moved("games.training.drills.rounds"),
    "games.drills.schedule": Moved("games.training.drills.schedule", Memory="SkillMemory"),
    "games.drills.spotting": Moved("games.training.drills.spotting", Spotting="SpottingJudge"),
    "games.drills.working": Moved("games.table_work.judge", Working="TableWorkJudge"),
    "games.errors": Moved("games.core.errors"),
    "games.game": Moved("games.rules.game", Bar="BarredOptions", Reading="RuleInterpretation"),
    "games.hints": Moved("games.training.hints"),
    "games.house_rules": Moved("games.rules.house_rules"),
    "games.layout": Moved("games.engine.layout"),
    "games.letters": Moved("games.rules.approval_files"),
    "games.limits": Moved("games.engine.limits"),
    "games.mistakes": Moved("games.engine.mistakes", Named="games.core.labeled:LabeledEnum"),
    "games.money": Moved("games.core.money"),
    "games.moved": Moved(moved="games.core.moved_names:moved"),
    "games.names": Moved("games.core.names"),
    "games.odds": Moved("games.analysis.odds"),
    "games.odds.awards": Moved("games.jackpots.awards", stax_awards="in_dollars"),
    "games.odds.best_play": Moved("games.families.blackjack.odds.best_play"),
    "games.odds.break_bets": Moved(
        "games.families.blackjack.odds.break_bets",
        lucky_break_lines="games.engine.odds.side_bets:lines",
        work_out_buster="work_out",
        work_out_lucky_break="work_out",
    ),
    "games.odds.cache": Moved("games.analysis.odds.cache"),
    "games.odds.chances": Moved("games.engine.odds.chances"),
    "games.odds.dealer_hands": Moved("games.families.blackjack.odds.dealer_hands"),
    "games.odds.edge": Moved("games.engine.odds.edge"),
    "games.odds.insurance": Moved("games.families.blackjack.odds.insurance"),
    "games.odds.main_play": Moved("games.families.blackjack.odds.main_play"),
    "games.odds.main_play.choices": Moved("games.families.blackjack.odds.main_play.choices"),
    "games.odds.main_play.dealer": Moved("games.families.blackjack.odds.main_play.dealer"),
    "games.odds.main_play.first_play": Moved("games.families.blackjack.odds.main_play.first_play"),
    "games.odds.main_play.hands": Moved("games.families.blackjack.odds.main_play.hands"),
    "games.odds.main_play.playing": Moved("games.families.blackjack.odds.main_play.playing"),
    "games.odds.main_play.priced": Moved("games.families.blackjack.odds.main_play.priced"),
    "games.odds.main_play.splits": Moved("games.families.blackjack.odds.main_play.splits"),
    "games.odds.main_play.table": Moved("games.families.blackjack.odds.main_play.table"),
    "games.odds.main_play.worth": Moved("games.families.blackjack.odds.main_play.worth"),
    "games.odds.methods": Moved(
        "games.analysis.odds.methods",
        Method="games.engine.odds.method:Method",
        PLAYED="games.families.blackjack.odds.methods:PLAYED",
    ),
    "games.odds.own_warnings": Moved("games.analysis.odds.own_warnings"),
    "games.odds.parlay": Moved("games.families.blackjack.odds.parlay"),
    "games.odds.pricing": Moved("games.analysis.odds.pricing"),
    "games.odds.progressive": Moved("games.engine.odds.jackpot", **_of_stax("break_even_star")),
    "games.odds.report": Moved("games.analysis.odds.report"),
    "games.odds.side_bets": Moved("games.engine.odds.side_bets"),
    "games.odds.stock": Moved("games.engine.odds.stock"),
    "games.odds.toss_one": Moved("games.families.toss_one.main_bet_odds"),
    "games.odds.toss_side_bets": Moved(
        "games.families.toss_one.side_bet_odds",
        lucky_3_lines="three_kept_lines",
        work_out_bonus_4="work_out_all_four",
        work_out_lucky_3="work_out_three_kept",
    ),
    "games.odds.warnings": Moved("games.engine.odds.warnings"),
    "games.odds.worker": Moved("games.analysis.odds.worker"),
    "games.own_bet": Moved("games.rules.own_bet"),
    "games.own_table": Moved("games.rules.custom_game", spreading="build_custom_game"),
    "games.paytable": Moved("games.rules.paytable"),
    "games.players": Moved("games.engine.players"),
    "games.players.bets": Moved("games.engine.players.bets"),
    "games.players.live": Moved(
        "games.engine.players.live", LiveSource="games.families.blackjack.players:BlackjackPlayers"
    ),
    "games.players.seated": Moved("games.engine.players.seated"),
    "games.players.strategy": Moved("games.families.blackjack.strategy"),
    "games.players.trainee": Moved("games.training.simulated_trainee"),
    "games.plays": Moved("games.engine.plays"),
    "games.preparing": Moved("games.training.preparing"),
    "games.progressive": Moved("games.jackpots"),
    "games.progressive.bank": Moved("games.jackpots.bank", **_of_stax("MemoryBank")),
    "games.progressive.meters": Moved(
        "games.jackpots.meters",
        MOST_PAID_AT_ONCE="games.jackpots.paying:LEAST_PAID_AT_ONCE",
        **_of_stax("METER_HANDS", "STAR_AND_RESERVE_RATE", "STAX_WAGER"),
        **_of_stax("contribution", "hit", "rates", "reseed", "reseeds"),
    ),
    "games.progressive.paying": Moved("games.jackpots.paying"),
    "games.progressive.terminal": Moved("games.jackpots.terminal"),
    "games.read_conditions": Moved("games.rules.read_conditions"),
    "games.records": Moved("games.training.records"),
    "games.records.moment": Moved("games.training.records.moment"),
    "games.records.moves": Moved("games.training.records.moves"),
    "games.records.unrecorded": Moved("games.training.records.unrecorded"),
    "games.released": Moved(
        dealer_stood=_dealer_stood,
        lucky_3_lines="games.odds.toss_side_bets:lucky_3_lines",
        lucky_break_lines="games.odds.break_bets:lucky_break_lines",
        work_out_bonus_4="games.odds.toss_side_bets:work_out_bonus_4",
        work_out_buster="games.odds.break_bets:work_out_buster",
        work_out_lucky_3="games.odds.toss_side_bets:work_out_lucky_3",
        work_out_lucky_break="games.odds.break_bets:work_out_lucky_break",
    ),
    "games.report": Moved("games.engine.rounds.report"),
    "games.rounds": Moved(
        "games.engine.rounds",
        BlackjackRound="games.families.blackjack.round:BlackjackRound",
        Round="games.families.blackjack.calling:TwentyOneRound",
        SP21Round="games.families.sp21.round:SP21Round",
        ScriptSource="games.families.blackjack.choices:ScriptedChoices",
        Source="games.families.blackjack.choices:Choices",
        TossOneRound="games.families.toss_one.round:TossOneRound",
    ),
    "games.rounds.base": Moved(
        "games.engine.rounds.base", Round="games.families.blackjack.calling:TwentyOneRound"
    ),
    "games.rounds.blackjack": Moved("games.families.blackjack.round"),
    "games.rounds.break_bets": Moved("games.families.blackjack.break_bets"),
    "games.rounds.common_steps": Moved(
        "games.engine.rounds.common_steps", call_step="games.families.blackjack.calling:call_step"
    ),
    "games.rounds.dealer_hand": Moved("games.families.blackjack.dealer_hand"),
    "games.rounds.hand": Moved(
        "games.engine.rounds.seats",
        HAND_MOVES="games.families.blackjack.turn:HAND_MOVES",
        MOST_DOUBLES="games.families.blackjack.turn:MOST_DOUBLES",
        Turn="games.families.blackjack.turn:Turn",
        check_amount="games.families.blackjack.turn:check_amount",
        out_of_place="games.families.blackjack.turn:out_of_place",
    ),
    "games.rounds.main_bet": Moved("games.families.blackjack.main_bet"),
    "games.rounds.plan": Moved("games.engine.rounds.plan"),
    "games.rounds.result": Moved("games.engine.rounds.result"),
    "games.rounds.settlement": Moved("games.engine.settlement"),
    "games.rounds.source": Moved(
        "games.engine.rounds.source",
        ScriptSource="games.families.blackjack.choices:ScriptedChoices",
        Source="games.families.blackjack.choices:Choices",
    ),
    "games.rounds.sp21": Moved("games.families.sp21.round"),
    "games.rounds.stax": Moved(
        "games.engine.rounds.jackpot_steps", hand_names="games.jackpots.awards:hand_names"
    ),
    "games.rounds.steps": Moved("games.engine.steps", Instead="WrongAnswer"),
    "games.rounds.toss_one": Moved("games.families.toss_one.round"),
    "games.rounds.two_parts": Moved("games.engine.rounds.two_parts"),
    "games.rounds.work": Moved("games.engine.rounds.jobs"),
    "games.rounds.work.cash": Moved("games.engine.rounds.jobs.cash"),
    "games.rounds.work.irregular": Moved("games.engine.rounds.jobs.irregular"),
    "games.rounds.work.jackpot": Moved("games.engine.rounds.jobs.jackpot"),
    "games.rounds.work.plan": Moved("games.engine.rounds.jobs.plan"),
    "games.rounds.work.protection": Moved("games.engine.rounds.jobs.protection"),
    "games.rounds.work.rack": Moved("games.engine.rounds.jobs.rack"),
    "games.scoring": Moved("games.engine.judge", Dealing="RoundJudge"),
    "games.scoring.actions": Moved("games.engine.judge.actions"),
    "games.scoring.answers": Moved("games.engine.judge.answers"),
    "games.scoring.at_the_desk": Moved("games.table_work.at_the_desk"),
    "games.scoring.bounds": Moved("games.engine.judge.bounds"),
    "games.scoring.dealing": Moved("games.engine.judge.round_judge", Dealing="RoundJudge"),
    "games.scoring.jackpots": Moved("games.engine.judge.jackpots"),
    "games.scoring.keypad": Moved("games.engine.judge.keypad"),
    "games.scoring.lapses": Moved("games.engine.judge.lapses"),
    "games.scoring.marks": Moved("games.engine.judge.marks"),
    "games.scoring.matching": Moved("games.engine.judge.matching"),
    "games.scoring.payouts": Moved("games.engine.judge.payouts", working=_working),
    "games.scoring.possible": Moved("games.engine.judge.possible"),
    "games.scoring.progress": Moved("games.engine.judge.progress", Progress="RoundProgress"),
    "games.scoring.score": Moved("games.engine.judge.score"),
    "games.scoring.strays": Moved("games.engine.judge.strays"),
    "games.scoring.turns": Moved("games.engine.judge.turns"),
    "games.scripts": Moved("games.engine.scripts"),
    "games.scripts.file": Moved("games.files.script_files"),
    "games.scripts.read": Moved("games.engine.scripts.read"),
    "games.scripts.script": Moved("games.engine.scripts.script"),
    "games.scripts.write": Moved("games.engine.scripts.write"),
    "games.sheets": Moved("games.files.variants"),
    "games.sheets.bets": Moved("games.files.variants.bets", read_looks="read_card_scope"),
    "games.sheets.cells": Moved(
        "games.files.variants.cells", merge="games.files.variants.merging:merge"
    ),
    "games.sheets.changes": Moved("games.files.variants.changes"),
    "games.sheets.comments": Moved("games.files.variants.comments"),
    "games.sheets.faults": Moved("games.files.variants.faults"),
    "games.sheets.file": Moved(
        "games.files.variants.file", write_file="games.files.variants.writing:write_file"
    ),
    "games.sheets.limits": Moved("games.files.variants.limits"),
    "games.sheets.merging": Moved("games.files.variants.merging"),
    "games.sheets.pays": Moved("games.files.variants.pays"),
    "games.sheets.settings": Moved("games.files.variants.settings"),
    "games.sheets.writing": Moved("games.files.variants.writing"),
    "games.shoe": Moved("games.core.shoe"),
    "games.skills": Moved("games.engine.skills"),
    "games.slow_work": Moved("games.core.slow_work"),
    "games.staging": Moved("games.training.staging"),
    "games.staging.assessment": Moved("games.training.staging.assessment"),
    "games.staging.blackjack": Moved(
        "games.families.blackjack.staging.skills",
        SKETCHES="games.families.sp21.staging:SKETCHES",
        sketch_blackjack=_sketch_blackjack,
    ),
    "games.staging.counted": Moved("games.engine.wagers.example_hands"),
    "games.staging.lines": Moved(
        "games.families.blackjack.staging.lines",
        bonus_hand="games.families.sp21.staging:bonus_hand",
        sketch_line="games.families.sp21.staging:sketch_line",
        suited_sevens="games.families.sp21.staging:suited_sevens",
    ),
    "games.staging.rounds": Moved("games.training.staging.rounds"),
    "games.staging.shapes": Moved(
        "games.families.blackjack.staging.shapes", lay="games.families.sp21.staging:lay"
    ),
    "games.staging.sketch": Moved(
        "games.engine.sketches.sketch",
        ANY_FINISH="games.families.blackjack.staging.sketch:ANY_FINISH",
        GOOD_HANDS="games.families.blackjack.staging.sketch:GOOD_HANDS",
        Sketch="games.families.blackjack.staging.sketch:BlackjackSketch",
    ),
    "games.staging.source": Moved(
        "games.engine.sketches.source",
        SketchSource="games.families.blackjack.players:StagedBlackjackPlayers",
    ),
    "games.staging.stakes": Moved("games.training.staging.stakes"),
    "games.staging.stock": Moved(
        "games.engine.sketches.stock",
        BUSTS="games.families.blackjack.staging.hands:BUSTS",
        Goal="games.families.blackjack.staging.hands:Goal",
        Stock="games.families.blackjack.staging.hands:HandStock",
    ),
    "games.staging.topics": Moved("games.engine.topics"),
    "games.staging.toss_one": Moved("games.families.toss_one.staging"),
    "games.terms": Moved("games.engine.paytable_terms", **_of_stax("Meter", "meters")),
    "games.text_files": Moved("games.files.text_files"),
    "games.toss": Moved("games.families.toss_one.toss"),
    "games.totals": Moved("games.core.totals"),
    "games.variant": Moved("games.rules.variant"),
    "games.wagers": Moved("games.engine.wagers", Finding="SideBetResult", Showing="SideBetCards"),
    "games.wagers.as_approved": Moved("games.engine.wagers.as_approved"),
    "games.wagers.bet_the_set": Moved(
        find="games.engine.wagers.lines:find", line=_bet_the_set_line
    ),
    "games.wagers.bonus_21": Moved("games.families.sp21.bonus_21"),
    "games.wagers.bonus_4": Moved(
        find="games.engine.wagers.lines:find", line=partial(approved_line, "bonus_4")
    ),
    "games.wagers.break_bet": Moved("games.engine.wagers.break_bet", dealer_stood=_dealer_stood),
    "games.wagers.buster": Moved(
        FREE_BONUS_BET=Built(lambda: approved_tables("free_bonus").least_bet),
        find="games.engine.wagers.lines:find",
        free_bonus_line=_free_bonus_line,
        line=_buster_line,
    ),
    "games.wagers.counting": Moved("games.engine.wagers.counting", census_of="hand_counts_of"),
    "games.wagers.finding": Moved(
        "games.engine.wagers.finding", Finding="SideBetResult", Showing="SideBetCards"
    ),
    "games.wagers.free_bonus": Moved("games.families.blackjack.free_bonus"),
    "games.wagers.in_between": Moved(find="games.engine.wagers.lines:find", line=_in_between_line),
    "games.wagers.lines": Moved("games.engine.wagers.lines"),
    "games.wagers.lucky_3": Moved(
        best_toss="games.families.toss_one.tossing:best_toss",
        find="games.engine.wagers.lines:find",
        line=_lucky_3_line,
    ),
    "games.wagers.lucky_break": Moved("games.families.blackjack.lucky_break"),
    "games.wagers.lucky_lucky": Moved(
        find="games.engine.wagers.lines:find", line=partial(approved_line, "lucky_lucky")
    ),
    "games.wagers.match": Moved(find="games.engine.wagers.lines:find", line=_match_line),
    "games.wagers.stax": Moved(**_of_stax("line")),
    "games.wagers.tossing": Moved("games.families.toss_one.tossing"),
    "games.work": Moved("games.table_work"),
    "games.work.books": Moved("games.table_work.books"),
    "games.work.cases": Moved("games.table_work.cases", any_of="pick_case"),
    "games.work.customs": Moved("games.engine.jobs.customs"),
    "games.work.desk": Moved("games.engine.jobs.desk"),
    "games.work.job": Moved("games.engine.jobs.job"),
    "games.work.ledger": Moved("games.table_work.ledger"),
    "games.work.lessons": Moved("games.table_work.lessons"),
    "games.work.mixes": Moved("games.engine.jobs.mixes", Wanted="ChipMixRule"),
    "games.work.shift": Moved("games.table_work.shift"),
    "games.work.staging": Moved("games.table_work.staging"),
    "games.work.tasks": Moved("games.engine.jobs.tasks"),
    "games.work.with_cards": Moved("games.table_work.with_cards"),
    "games.working": Moved(
        "games.engine.payout_methods", Working="PayoutMethod", working_for="usual_payout_method"
    ),
}
