"""Staged rounds for the skills and paytable lines of blackjack."""
