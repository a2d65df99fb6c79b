"""Released functions that the engine has outgrown. Their old modules find them here."""

from games.game import Wager
from games.odds import break_bets, side_bets, toss_side_bets
from games.totals import is_blackjack, total
from games.wagers.break_bet import lost
from games.wagers.finding import Finding, Showing, losing

work_out_buster = work_out_lucky_break = break_bets.work_out
lucky_break_lines = side_bets.lines
work_out_bonus_4 = toss_side_bets.work_out_all_four
work_out_lucky_3 = toss_side_bets.work_out_three_kept
lucky_3_lines = toss_side_bets.three_kept_lines


def dealer_stood(wager: Wager, showing: Showing) -> Finding:
    made = "blackjack" if is_blackjack(showing.dealer) else total(showing.dealer)
    return lost(wager, showing, losing(wager, f"the dealer made {made} and did not bust"))
