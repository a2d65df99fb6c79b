"""House edges, and what a dealer's mistakes would cost."""
