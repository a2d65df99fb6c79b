"""STAX meter banks: the ledger, pending jackpots, the live signs and the wall display."""
