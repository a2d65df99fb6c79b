"""Progressive jackpots: their meters, banks, awards and the dealer's terminal."""
