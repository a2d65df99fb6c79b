"""What differs between two variants of one game, in words."""

from games.approved import find_game
from games.house_rules import OPTIONS
from games.sheets.cells import typed_options
from games.variant import Variant


def changes(old: Variant, new: Variant) -> list[str]:
    game = find_game(new.game.key)
    found = [
        f"{OPTIONS[key].name}: {new.rules.shown(key)} (was {old.rules.shown(key)})"
        for key in typed_options(game)
        if old.rules.shown(key) != new.rules.shown(key)
    ]
    for key, wager in game.wagers.items():
        if (key in old.game.wagers) != (key in new.game.wagers):
            found.append(f"{wager.name}: {'now' if key in new.game.wagers else 'not'} offered")
    for key, paytable in new.printed.items():
        before = old.paytables[key].lines if key in old.paytables else {}
        for name in dict.fromkeys([*paytable.lines, *before]):
            line, was = paytable.lines.get(name), before.get(name)
            now, then = (each.pay_words if each else "off the felt" for each in (line, was))
            if now != then and (either := line or was):
                found.append(f"{paytable.name}, {either.name}: {now} (was {then})")
    return found
