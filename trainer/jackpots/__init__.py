"""Banks of jackpot meters: their tables, ledger, pending jackpots, signs and wall display."""
