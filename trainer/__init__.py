"""The Dealer Trainer site."""
