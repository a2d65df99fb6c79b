"""What lies on a felt, as a line of text. Every released version can write it."""

from games.cards import write_cards


def _hand(hand):
    kicker = hand.kicker.code if hand.kicker else ""
    looks = "tucked" if hand.tucked else "gone" if hand.gone else ""
    return f"{write_cards(hand.cards)}/{kicker}/{hand.stake:.2f}/{looks}"


def felt_words(layout):
    seats = [
        " ".join([*map(_hand, seat.hands), *(f"{k}:{v:.2f}" for k, v in sorted(seat.bets.items()))])
        + " lit" * seat.stax_lit
        for seat in layout.seats.values()
    ]
    flags = (layout.shuffled, layout.burned, layout.betting_open, layout.peeked, layout.face_down)
    return " | ".join([*seats, _hand(layout.dealer), *map(str, flags)])
