"""Live classes for tests to start from."""

from games.engine.scripts import read_script
from tests.staged import script, seat
from trainer.accounts.models import Person
from trainer.live import answering, pace, sources
from trainer.live.models import LiveClass
from trainer.practice.models import SavedHand

# A suited 21 pays 10 to 1, so $5 pays $50. Unsuited, it would pay 3 to 1, or $15.
SUITED_21 = script("lucky-lucky", "9H 8D", seat(1, "10H 2H 9C", "hit", lucky_lucky=5)) | {
    "skill": "lucky_lucky.suited_21",
    "focus": 1,
}
# A blackjack pays 3 to 2, so $10 pays $15.
BLACKJACK = script("lucky-lucky", "9C 8D", seat(1, "AS KD"))


def saved(data, author, title="A hand"):
    variant = read_script(data).variant
    return SavedHand.objects.create(
        title=title,
        game_key=variant.game.key,
        variant_data=variant.to_data(),
        script_data=data,
        author=author,
    )


def start_class(group, *hands):
    author = Person.objects.first()
    kept = [saved(each, author) for each in hands]
    topics = [topic for hand in kept for topic in sources.hand_topics(hand)]
    for hand in kept:
        hand.delete()
    return pace.start(group, "Saved hands", topics)


def fresh(live):
    return LiveClass.objects.get(pk=live.pk)


def press(live, move):
    now = fresh(live)
    move(now, now.number)


def give(live, person, verb, entry=""):
    now = fresh(live)
    answering.answer(now, answering.join(now, person), now.number, verb, entry)


def classmates(group, count):
    names = (f"Number{n}" for n in range(count))
    return [
        Person.objects.create(
            username=name, first_name="Simulated", last_name=name, training_class=group
        )
        for name in names
    ]
