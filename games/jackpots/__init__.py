"""The STAX progressive jackpot: its meters, banks, awards and the dealer's terminal."""
