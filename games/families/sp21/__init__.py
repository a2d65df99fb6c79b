"""SP21, which is blackjack with no 10s, bonus 21s and the STAX progressive."""
