"""What the trainee sees of a round.

Outside Guided, it holds no answer, total or unseen card.
"""
