"""The chances of blackjack's main bet, insurance and side bets."""
