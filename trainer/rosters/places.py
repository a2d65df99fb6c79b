"""Matches the rooms and shifts that a roster names with those that the site has."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches

from games.core.errors import either, quoted
from trainer.accounts.models import AuditEntry, CardRoom, Person, audit
from trainer.accounts.shifts import known_spelling, shifts_among
from trainer.rosters.reader import BadRow, Entry

_ALIKE = 0.85  # "Nrth room" is this close to "North room", and "South room" is not
MOST_NEW = 100  # rooms, or shifts. More than that is a column of something else.

# For "room" and for "shift", the name to use in place of each that the site does not have. A name
# that stands for itself is created. The room for "" takes the new people who are given none.
Choices = Mapping[str, Mapping[str, str]]


@dataclass(frozen=True)
class Unknown:
    """A room or shift that the file names and the site does not have."""

    name: str
    people: int
    taken_as: str


class Names:
    """The names in one column of a roster, and what each of them is taken to mean."""

    def __init__(self, field: str, known: Sequence[str], entries: Sequence[Entry]) -> None:
        self.field, self.known = field, known
        self.counts = Counter[str]()  # of people, under one spelling for each name
        self.bad_rows: list[BadRow] = []
        self._spellings: dict[str, str] = {}
        self._chosen: dict[str, str] = {}
        names = list(known)
        for entry in entries:
            if not (typed := entry.values.get(field)):
                continue
            if typed not in self._spellings:
                self._spellings[typed] = known_spelling(typed, names)
                if self._spellings[typed] not in names:
                    names.append(self._spellings[typed])
            if len(names) > len(known) + MOST_NEW:
                cause = (
                    f"the file has more than {MOST_NEW} new names in its {field} column. "
                    "Check that it is the right column, or leave it out"
                )
                self.bad_rows.append(BadRow(entry.row, cause))
                break
            self.counts[self._spellings[typed]] += 1

    @property
    def unknown(self) -> list[Unknown]:
        return [
            Unknown(name, people, self.meaning(name))
            for name, people in self.counts.most_common()
            if name not in self.known
        ]

    @property
    def new(self) -> list[str]:
        """The names that will be created, with the most used first."""
        people = Counter[str]()
        for each in self.unknown:
            people[each.taken_as] += each.people
        return [name for name, _ in people.most_common() if name not in self.known]

    @property
    def lookalikes(self) -> list[tuple[str, str]]:
        """Each new name that may be a mistyping of a known or a more used one, with that name."""
        found, others = [], {name.lower(): name for name in self.known}
        for name in self.new:
            close = get_close_matches(name.lower(), others, 1, _ALIKE)
            found += [(name, others[each]) for each in close]
            others[name.lower()] = name
        return found

    def choose(self, choices: Mapping[str, str]) -> None:
        """Take some unknown names to mean others, which may have been taken for others in turn."""
        unknown, names = [each.name for each in self.unknown], [*self.known, *self.counts]
        direct = {
            known_spelling(typed, unknown): known_spelling(meant, names)
            for typed, meant in choices.items()
        }
        for name in direct.keys() & unknown:
            path = [name]
            while path[-1] in unknown and (step := direct.get(path[-1], path[-1])) not in path:
                path.append(step)
            # Two names that were each taken for the other are one.
            end = direct.get(path[-1], path[-1]) if path[-1] in unknown else path[-1]
            self._chosen[name] = min(path[path.index(end) :])

    def meaning(self, typed: str) -> str:
        name = self._spellings.get(typed, typed)
        return self._chosen.get(name, name)


class Places:
    """Where a roster's people will work, and on which shift, within what its manager may do."""

    def __init__(self, entries: Sequence[Entry], by: Person | None, choices: Choices) -> None:
        self.may_create = not by or by.manages_the_company
        every = list(CardRoom.objects.all())
        real = [room for room in every if not room.is_simulated] or [CardRoom.main()]
        self.room_names = {room.pk: str(room) for room in [*real, *every]}
        managed = set(by.rooms_managed) if by else real
        self.open_rooms = [str(room) for room in real if room in managed]
        self.has_one_room = len(real) == 1
        self._unnamed = real[0] if self.has_one_room and not real[0].name else None
        staff = Person.objects.seen_by(by) if by else Person.objects.all()
        self.shifts = Names("shift", shifts_among(staff.filter(is_simulated=False)), entries)
        self.shifts.choose(choices.get("shift", {}))
        self.rooms = Names("room", list(self.room_names.values()), entries)
        said = dict(choices.get("room", {}))
        # An HR system has its own word for the place, such as its town.
        if self.has_one_room and len(self.rooms.counts) == 1 and not self._can_name_the_room:
            self.rooms.choose(dict.fromkeys(self.rooms.counts, str(real[0])))
        self.rooms.choose(said)
        first = next(iter(self.open_rooms), "")
        self.default_room = known_spelling(said.get("", first), self.rooms.known)

    @property
    def _can_name_the_room(self) -> bool:
        return bool(self._unnamed) and self.may_create

    @property
    def naming(self) -> str:
        """The name that the site's only room will take, if it has none and the file gives one."""
        in_use = map(self.rooms.meaning, self.rooms.counts)
        if not self._can_name_the_room or str(self._unnamed) in in_use:
            return ""
        return next(iter(self.rooms.new), "")

    @property
    def new_rooms(self) -> list[str]:
        naming = self.naming
        return [name for name in self.rooms.new if name != naming] if self.may_create else []

    def rooms_after(self) -> dict[int, str]:
        """The name that each of today's rooms will have."""
        if self._unnamed and self.naming:
            return self.room_names | {self._unnamed.pk: self.naming}
        return self.room_names

    def refusal(self, room: str) -> str:
        """Why people cannot be put in this room, if they cannot."""
        if room in self.open_rooms or (self.may_create and room not in self.rooms.known):
            return ""
        if self.may_create:
            return f"the room {quoted(room)} is part of the demo. Use another room"
        if not self.open_rooms:
            return "you manage no room that a roster can fill. Ask a company manager for one"
        yours = either(map(quoted, self.open_rooms))
        return f"you do not manage a room named {quoted(room)}. Use {yours}"

    def save(self, by: Person | None) -> dict[str, int]:
        """Name and create rooms, and return the key of every room by its name."""
        keys = {name: pk for pk, name in self.rooms_after().items()}
        for name in self.new_rooms:
            keys[name] = CardRoom.objects.create(name=name).pk
            audit(by, AuditEntry.Kind.ROLES, f"Added the room {name} from a roster.")
        if self._unnamed and (name := self.naming):
            keys[str(self._unnamed)] = self._unnamed.pk
            room = CardRoom.objects.get(pk=self._unnamed.pk)
            room.name = name
            room.save(update_fields=["name"])
            audit(by, AuditEntry.Kind.ROLES, f"Named the room {name} from a roster.")
        return keys
