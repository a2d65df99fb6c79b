"""Writing a variant file."""

from collections.abc import Iterable, Iterator, Sequence

from games.core.money import dollars
from games.core.names import without_controls
from games.files.variants.cells import NO, YES, table_options
from games.files.variants.comments import written_name
from games.files.variants.house_way import house_way_lines
from games.files.variants.jackpot_pays import JackpotPay
from games.files.variants.meters import meters_as_typed
from games.files.variants.settings import row_name
from games.rules.conditions import written
from games.rules.custom_game import with_every_bet
from games.rules.house_rules import BetLimit
from games.rules.own_bet import OwnBet
from games.rules.paytable import odds_words
from games.rules.variant import Variant

FORMAT = 1


def write_file(
    name: str, variant: Variant, spare: Sequence[OwnBet] = (), limits: Iterable[BetLimit] = ()
) -> str:
    """The text of the variant file for this variant.

    `spare` is the room's own bets that are off the felt, and `limits` may hold their limits.
    """
    # A stored name may be from before the editor checked names.
    name = " ".join(" ".join(map(without_controls, name.split())).split())
    game = variant.game
    rules = {key: text for key, text in variant.written_rules.items() if variant.rules.uses(key)}
    options = (*table_options(game), *game.room_options)
    own = {bet.key: bet for bet in (*game.own_bets, *spare)}
    wagers = [key for key in with_every_bet(game).wagers if key in {*game.wagers, *game.withheld}]
    lines = [
        "# A Dealer Trainer variant. A comment starts with a # or a ; that has spaces around it.",
        "# Odds may be written 30, 30 to 1, 31 for 1, 3:2 or push.",
        *(f"# {line}".replace("’", "'") for line in _standing(variant)),
        *("", "[variant]", f"format = {FORMAT}", f"name = {written_name(name)}"),
        f"game = {game.key}",
        *("", "[rules]"),
        *(f"{k} = {written_name(rules[k])}" for k in options if k in rules),
        *house_way_lines(variant),
        *("", "[wagers]"),
        *(f"{key} = {YES if key in game.wagers else NO}" for key in (*wagers, *own)),
    ]
    if by_wager := {each.wager: each.written for each in (*variant.rules.bet_limits, *limits)}:
        lines += ["", "[limits]", *(f"{key} = {text}" for key, text in by_wager.items())]
    for key, paytable in variant.printed.items():
        if key not in own:
            lines += ["", f"[pays {key}]"]
            # Plain letters survive an editor that saves in an old code page.
            lines += [
                f"{line.name} = {line.pay_words}".replace("× ", "x").replace("–", "-")
                for line in paytable.fixed_lines.values()
            ]
    for bet in own.values():
        lines += _bet(bet)
    return "\n".join([*lines, ""])


def _standing(variant: Variant) -> Iterator[str]:
    if reasons := (*variant.changed_pays, *variant.game.uncovered):
        yield from (f"{variant.flag.removesuffix('.')}:", *(f"  {reason}" for reason in reasons))
    else:
        yield variant.flag or "As approved."


def _bet(bet: OwnBet) -> Iterator[str]:
    yield from ("", f"[bet {bet.key}]", f"name = {written_name(bet.name)}")
    yield from (f"spot = {written_name(bet.spot)}", f"cards = {bet.cards}")
    if bet.stake:
        yield f"stake = {dollars(bet.stake)}"
    for line in bet.lines:
        pay = JackpotPay.of(line, line.meter) if bet.stake else odds_words(line.pay)
        yield f"{row_name(line.name)} = {pay} when {written(line.when)}"
    for typed in meters_as_typed(bet.meters).values():
        yield from ("", f"[meter {typed.pop('key')}]", f"name = {written_name(typed.pop('name'))}")
        yield from (f"bet = {bet.key}", *(f"{part} = {text}" for part, text in typed.items()))
