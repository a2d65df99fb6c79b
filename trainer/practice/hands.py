"""The page where instructors stage a hand, by card picker or script, see it settled and save it."""

import json
from collections.abc import Mapping
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from games.core.errors import MalformedError, RefusedError, quoted
from games.engine.registry import family_of
from games.engine.rounds import report, settle
from games.engine.rounds.result import Result
from games.engine.scripts import Script, read_script, write_script
from games.engine.scripts.read import a_round, read_script_at
from games.files.script_files import read_entries
from games.rules.catalog import GAMES
from games.rules.game import Game
from games.rules.variant import Variant
from trainer.accounts.access import signed_in
from trainer.practice.models import SavedHand
from trainer.practice.set_hands import live_bank
from trainer.tables.book import closed_during_test
from trainer.tables.felt import drawing
from trainer.tables.felt.page import artwork
from trainer.tables.views import find_game
from trainer.variants.models import Version

LONGEST_SCRIPT = 20_000
_OF_A_HAND = ("cards", "plays")
_BET = "bet."
# A family gives its own under `[staging]` in its skills.toml.
_WORDS = {"how": "Pick the cards in the order that they are dealt.", "cards": "Dealer’s cards"}


@closed_during_test
def stage_hand(request: HttpRequest) -> HttpResponse:
    instructor = signed_in(request, "instructor")
    form = (request.POST or request.GET).dict()
    versions = {version.key: version for version in Version.objects.current()}
    picked = str(form.get("game") or "lucky-lucky")
    variant = versions[picked].variant if picked in versions else None
    game = variant.game if variant else find_game(picked)
    seats = variant.rules.seat_numbers if variant else game.defaults.seat_numbers
    result, refusal = _settled(form, game, variant, seats)
    bank = live_bank(result.script, versions.get(picked)) if result else None
    title = " ".join(str(form.get("title", "")).replace("\0", "").split())[:80]
    if "save" in form and request.method == "POST":
        if result and title:
            SavedHand.objects.create(
                title=title,
                game_key=result.script.variant.game.key,
                variant_data=result.script.variant.to_data(),
                script_data={**write_script(result.script), "id": title},
                live_at=versions[picked] if bank else None,
                author=instructor,
            )
            messages.success(request, f"“{title}” is saved. Trainees can find it in free practice.")
            return redirect(reverse("hands", query={"game": picked}))
        if result:
            messages.error(request, "The hand is not saved. Give it a title.")
        else:
            messages.error(request, "The hand is not saved. Finish or correct it first.")
    context = {
        "form": form,
        "picked": picked,
        "variant": variant,
        "games": GAMES.values(),
        "versions": versions.values(),
        "columns": [name for _, name in _parts(game)],
        "words": _WORDS | family_of(game).data("skills").get("staging", {}),
        "seats": [
            (n, [(f"{n}.{part}", name, form.get(f"{n}.{part}", "")) for part, name in _parts(game)])
            for n in seats
        ],
        "deck": [(card, drawing.card(card, 0.03)) for card in game.deck],
        "artwork": artwork(),
        "usual_options": " ".join(f"{k}={game.defaults.written(k)}" for k in game.options[:3]),
        "refusal": refusal,
        "bank": bank,
        "lines": result and report.as_lines(result),
        "script": result and json.dumps(write_script(result.script), default=str),
        "hands": [
            (hand, GAMES[hand.game_key]) for hand in SavedHand.objects.select_related("author")
        ],
    }
    return render(request, "practice/hands.html", context)


def _of_a_hand(game: Game) -> list[str]:
    return [part for part in _OF_A_HAND if part in family_of(game).seat_fields]


def _parts(game: Game) -> list[tuple[str, str]]:
    bets = [(_field(wager), game.wager_name(wager)) for wager in (*game.main_bets, *game.wagers)]
    return [*((part, part) for part in _of_a_hand(game)), *bets]


def _field(wager: str) -> str:
    """The form's field name for a wager.

    It has a prefix if a room has given its own bet the key of one of the other columns.
    """
    return f"{_BET}{wager}" if wager in _OF_A_HAND else wager


def _settled(
    form: Mapping[str, Any], game: Game, variant: Variant | None, seats: range
) -> tuple[Result | None, str]:
    """Settle the hand in the form, and return its result or the reason that it was refused.

    A refusal is worded exactly as `manage.py settle` words it.
    """
    try:
        if (pasted := form.get("script", "")).strip():
            return settle(a_round(_read_pasted(_pasted(pasted), variant))), ""
        data = _picked(form, game, seats)
        if not data["seats"] and not form.get("dealer"):
            return None, ""
        return settle(read_script(data, settings.WAGER_CAP, variant)), ""
    except RefusedError as refusal:
        return None, str(refusal)


def _read_pasted(data: object, table: Variant | None) -> Script:
    """Read a pasted script.

    A script cannot describe a room's own side bets, so those come from the table picked.
    """
    named = data.get("game") if isinstance(data, dict) else None
    if table and named == table.game.key and (table.game.takes_side_bets or table.game.own_bets):
        return read_script_at(table, data, settings.WAGER_CAP)
    return read_script(data, settings.WAGER_CAP)


def _pasted(text: str) -> object:
    if len(text) > LONGEST_SCRIPT:
        raise MalformedError(f"A script must be shorter than {LONGEST_SCRIPT:,} characters")
    entries = list(read_entries(text.encode(errors="replace")))
    if broken := next((entry.error for entry in entries if entry.error), ""):
        raise MalformedError(broken)
    if len(entries) != 1:
        raise MalformedError(f"Paste just one script. This text has {len(entries)}")
    return entries[0].data


def _picked(form: Mapping[str, Any], game: Game, numbers: range) -> dict[str, Any]:
    seats = []
    for number in numbers:
        typed = {
            p: text for p, _ in _parts(game) if (text := form.get(f"{number}.{p}", "").strip())
        }
        if typed:
            hand = {part: typed.pop(part, "") for part in _of_a_hand(game)}
            bets = {part.removeprefix(_BET): text for part, text in typed.items()}
            seats.append({"seat": number, **hand, "bets": bets})
    rules = {}
    for word in form.get("rules", "").replace(",", " ").split():
        key, equals, value = word.partition("=")
        if not equals:
            like = f"{game.options[0]}={game.defaults.written(game.options[0])}"
            like = "soft17=stand" if "soft17" in game.options else like
            raise MalformedError(f"Write the house option {quoted(word)} like {like}")
        rules[key] = value
    cards = {family_of(game).script_fields[0]: form.get("dealer", "")}
    return {"game": game.key, "rules": rules, **cards, "seats": seats}


@require_POST
def delete_hand(request: HttpRequest, pk: int) -> HttpResponse:
    signed_in(request, "instructor")
    hand = get_object_or_404(SavedHand, pk=pk)
    messages.success(
        request, f"“{hand}” is removed. Trainees keep the rounds that they dealt from it."
    )
    hand.delete()
    return redirect("hands")
