"""What differs between two variants of one game, in words."""

from collections.abc import Iterator

from games.core.money import dollars
from games.files.variants.cells import typed_options
from games.files.variants.jackpot_pays import JackpotPay
from games.files.variants.meters import meters_as_typed
from games.rules.card_scopes import CARDS_IN_WORDS
from games.rules.conditions import written
from games.rules.custom_game import with_every_bet
from games.rules.house_rules import OPTIONS
from games.rules.own_bet import OwnBet
from games.rules.paytable import odds_words
from games.rules.variant import Variant, approved_paytables


def changes(old: Variant, new: Variant) -> list[str]:
    return [
        *_options(old, new),
        *_offers(old, new),
        *_own_bets(old, new),
        *_limits(old, new),
        *_pays(old, new),
    ]


def _options(old: Variant, new: Variant) -> Iterator[str]:
    for key in typed_options(new.game):
        if new.rules.uses(key) and old.rules.shown(key) != new.rules.shown(key):
            yield f"{OPTIONS[key].name}: {new.rules.shown(key)} (was {old.rules.shown(key)})"


def _offers(old: Variant, new: Variant) -> Iterator[str]:
    for key, wager in with_every_bet(new.game).wagers.items():
        was, now = key in old.game.wagers, key in new.game.wagers
        if wager.toke_on and new.game.takes_side_bets:
            # There a toke comes and goes with its bet, unless the room withholds it.
            was, now = key not in old.game.withheld, key not in new.game.withheld
            if wager.toke_on not in new.game.wagers:
                continue
        # The line about an option says enough of the wagers that come and go with it.
        was |= key in old.game.ruled_out
        if was != now and key not in new.game.ruled_out:
            yield f"{wager.name}: {'now' if now else 'not'} offered"


def _limits(old: Variant, new: Variant) -> Iterator[str]:
    before, after = ({x.wager: x.shown for x in each.rules.bet_limits} for each in (old, new))
    for wager in new.game.side_bets:
        now, then = (each.get(wager.key, "same as other side bets") for each in (after, before))
        if now != then:
            was = f" (was {then})" if wager.key in old.game.wagers else ""
            yield f"{wager.name} limits: {now}{was}"


def _pays(old: Variant, new: Variant) -> Iterator[str]:
    own = {bet.key for bet in new.game.own_bets}
    # A bet that is new to the felt is held against its letter.
    unchanged = approved_paytables(new.game, new.rules)
    ruled_in = {wager.rule for wager in old.game.ruled_out.values()}
    for key, paytable in new.printed.items():
        if key in own:
            continue
        was_there = key in old.game.paytables and key not in ruled_in
        earlier = old.paytables if was_there else unchanged
        before = earlier[key].lines if key in earlier else {}
        for name in dict.fromkeys([*paytable.lines, *before]):
            line, was = paytable.lines.get(name), before.get(name)
            now, then = (each.pay_words if each else "not offered" for each in (line, was))
            if now != then and (either := line or was):
                yield f"{paytable.name}, {either.name}: {now} (was {then})"


def _own_bets(old: Variant, new: Variant) -> Iterator[str]:
    before = {bet.key: bet for bet in old.game.own_bets}
    yield from (f"{bet.name}: not offered" for k, bet in before.items() if k not in new.game.wagers)
    for bet in new.game.own_bets:
        if was := before.get(bet.key):
            yield from _redesigned(was, bet)
        else:
            stake = f", for {dollars(bet.stake)}" * bool(bet.stake)
            yield f"{bet.name}: now offered, on {CARDS_IN_WORDS[bet.cards]}{stake}"
            yield from (f"{bet.name}, {name}: {terms}" for name, terms in _lines(bet).items())
            yield from (f"{bet.name}, {name}: {terms}" for name, terms in _meters(bet).values())
    kept = [bet.key for bet in new.game.own_bets if bet.key in before]
    if kept != [key for key in before if key in kept]:
        yield "The room's own bets are in a new order"


def _redesigned(old: OwnBet, new: OwnBet) -> Iterator[str]:
    for what, now, then in (
        ("name", new.name, old.name),
        ("spot", new.spot, old.spot),
        ("cards", CARDS_IN_WORDS[new.cards], CARDS_IN_WORDS[old.cards]),
        ("stake", *(dollars(bet.stake) if bet.stake else "not fixed" for bet in (new, old))),
    ):
        if now != then:
            yield f"{new.name}, its {what}: {now} (was {then})"
    yield from _changed_meters(old, new)
    before, after = _lines(old), _lines(new)
    for name in {**after, **before}:
        now, then = (x.get(name, "not offered") for x in (after, before))
        if now != then:
            yield f"{new.name}, {name}: {now} (was {then})"
    if [name for name in after if name in before] != [name for name in before if name in after]:
        yield f"{new.name}, its lines in order: {'; '.join(after)}"


def _changed_meters(old: OwnBet, new: OwnBet) -> Iterator[str]:
    before, after = _meters(old), _meters(new)
    for key in {**after, **before}:
        name = (after.get(key) or before[key])[0]
        (_, now), (was_named, then) = (x.get(key, (name, "no meter")) for x in (after, before))
        if name != was_named:
            yield f"{new.name}, the name of a meter: {name} (was {was_named})"
        if now != then:
            yield f"{new.name}, {name}: {now} (was {then})"
    if [key for key in after if key in before] != [key for key in before if key in after]:
        yield f"{new.name}, its meters in order: {'; '.join(name for name, _ in after.values())}"


def _meters(bet: OwnBet) -> dict[str, tuple[str, str]]:
    """Each meter's name and its figures in words, by its key."""
    found = {}
    for typed in meters_as_typed(bet.meters).values():
        reserve = f", and {typed['reserve']} to its reserve" if "reserve" in typed else ""
        words = f"a seed of {typed['seed']} and {typed['rate']} of each bet{reserve}"
        found[typed["key"]] = typed["name"], words
    return found


def _lines(bet: OwnBet) -> dict[str, str]:
    """Each line's pay and conditions in words, by its name."""
    names, found = {meter.key: meter.name for meter in bet.meters}, {}
    for line in bet.lines:
        pay = JackpotPay.of(line, names.get(line.meter, "")) if bet.stake else odds_words(line.pay)
        found[line.name] = f"{pay} when {written(line.when)}"
    return found
