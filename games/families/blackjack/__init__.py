"""Blackjack and the side bets that are laid on it. SP21 and Toss One 21 build on this family."""
