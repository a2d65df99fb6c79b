"""How far a round has got: the steps done, the felt, and the marks given."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from operator import sub
from typing import NamedTuple

from games.core.money import ZERO
from games.engine.judge.actions import Action, Verb
from games.engine.judge.marks import Kind, Mark
from games.engine.layout import Layout
from games.engine.mistakes import Mistake
from games.engine.registry import family_of
from games.engine.rounds import settle
from games.engine.scripts import Script
from games.engine.steps import Duty, Passed, Place, Step
from games.jackpots.terminal import Terminal


@dataclass
class Verdict:
    """The result of one action: its marks, the steps that it completed, and any notice."""

    marks: list[Mark] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)  # done by the trainee, or put right
    notice: str = ""
    bank_answers: list[Decimal | None] = field(default_factory=list)
    parts: list[Step] = field(default_factory=list)  # stacks settled, of a hand that has more
    released: bool = False  # the pending jackpot had been released, as the notice says


class Order(NamedTuple):
    """What the floor tells a dealer to do after a mistake.

    It is not part of the stored mark.
    """

    words: str
    step: int
    duty: Duty


class RoundProgress:
    """The state of a round in progress: its steps, which are done, the felt and the terminal."""

    asks_questions = False  # whether the steps that are `only_if_asked` are there to be done

    def __init__(self, script: Script) -> None:
        self.script = script
        self.variant = script.variant
        self.steps = settle(script).steps
        self.layout = Layout(script)
        self.terminal = Terminal()
        self.verdict = Verdict()
        self.jackpots: dict[int, Decimal] = {}
        self.moves: list[Step] = []  # all that has changed the felt, in order
        skipped = (at for at, step in enumerate(self.steps) if step.only_if_asked)
        self._done = 0 if self.asks_questions else sum(1 << at for at in skipped)
        self._parts_left: dict[Place, tuple[Decimal, ...]] = {}  # of hands partly settled
        self._fallen_due: set[int] = set()
        self._order: Order | None = None
        self._due: tuple[int, tuple[Step, ...], list[Step]] = (-1, (), [])

    def words(self, action: Action) -> str:
        """What the trainee did, as this table's controls name it."""
        if action.verb is Verb.DEAL:
            return f"dealt to {self.layout.who(action.place.its_hand)}"
        if action.verb is Verb.TURN and self.variant.game.table_hands:
            return "turned over the cards"
        if action.verb is Verb.TURN and self.variant.rules.is_pitched and not self.layout.face_down:
            return f"turned over the cards at {Place(action.place.seat).who}"
        if action.verb is Verb.RESULT:
            return f"called “{family_of(self.variant.game).results.get(action.said, action.said)}”"
        if action.verb is Verb.NAME:
            labels = dict(choice for step in self.steps for choice in step.choices)
            return f"answered “{labels.get(action.said, action.said)}”"
        return action.words

    def has_paid(self, place: Place) -> bool:
        """Whether the dealer has paid the main bet at this place, and it is still in sight."""
        hand = self.layout.hand(place)
        return bool(hand and hand.is_paid)

    def is_done(self, index: int) -> bool:
        return bool(self._done >> index & 1)

    def index_of(self, step: Step) -> int:
        return next(index for index in self.left() if self.steps[index] is step)

    def left(self) -> Iterator[int]:
        # Start after the unbroken run of done steps.
        first = (~self._done & (self._done + 1)).bit_length() - 1
        return (index for index in range(first, len(self.steps)) if not self._done >> index & 1)

    def blockers(self, index: int) -> list[int]:
        waiting = self.steps[index].still_waits_for(self._done)
        return [each for each in range(waiting.bit_length()) if waiting >> each & 1]

    @property
    def due(self) -> list[Step]:
        """Every step that may be done now, the usual one first."""
        # An action asks for this several times over.
        if self._due[0] != self._done or self._due[1] is not self.steps:
            ahead = self.ahead(lambda index: self.steps[index].is_silent)
            self._due = self._done, self.steps, [self.steps[index] for index in ahead]
        return list(self._due[2])

    def ahead(self, passable: Callable[[int], bool]) -> Iterator[int]:
        """The indexes of the remaining steps that can be reached by skipping `passable` ones."""
        clear = self._done
        for index in self.left():
            if not self.steps[index].still_waits_for(clear):
                yield index
                clear |= passable(index) << index

    @property
    def finished(self) -> bool:
        return next(self.left(), None) is None

    def complete(self, index: int, mark: Mark | None, as_done: Step | None = None) -> None:
        step = as_done or self.steps[index]
        self._done |= 1 << index
        self.layout.apply(step)
        self.moves.append(step)
        self.verdict.steps.append(step)
        if mark:
            self.verdict.marks.append(mark)
        if step.settlement:
            self._parts_left.pop(step.place, None)
            optional = (index for index in self.left() if self.steps[index].only_for)
            self.drop(
                [i for i in optional if not any(map(self.layout.stake, self.steps[i].only_for))]
            )
        if self.variant.rules.is_pitched:
            self._let_players_show()

    def _let_players_show(self) -> None:
        """Turn up the hands that their players show for a step that is now due."""
        steps = self.steps
        for index in self.ahead(lambda at: steps[at].is_silent and not steps[at].by_others):
            # Only once, since a double card may go face down while the step is still due.
            hands = () if index in self._fallen_due else steps[index].shown
            self._fallen_due.add(index)
            for place in hands:
                if (hand := self.layout.hand(place)) and hand.is_hidden:
                    move = Step(Duty.OPEN, place, "", "", "", Mistake.SKIPPED_STEP)
                    self.layout.apply(move)
                    self.moves.append(move)

    def drop(self, needless: list[int]) -> None:
        """Drop the steps at these indexes, which are no longer required.

        The first one that has an `otherwise` step is replaced by that step.
        """
        giving_way = next((index for index in needless if self.steps[index].otherwise), None)
        for index in needless:
            step = self.steps[index]
            if index == giving_way and step.otherwise:
                other = step.otherwise.but(stage=step.stage, waits_for=step.waits_for)
                self.steps = (*self.steps[:index], other, *self.steps[index + 1 :])
            else:
                self._done |= 1 << index

    def parts_left(self, step: Step) -> tuple[Decimal, ...]:
        return self._parts_left.get(step.place, step.settlement.parts if step.settlement else ())

    def so_far(self, step: Step) -> Decimal:
        """What the player has gained or lost on the stacks of this hand that are settled."""
        if not step.settlement or step.place not in self._parts_left:
            return ZERO
        return step.settlement.net - sum(self._parts_left[step.place], ZERO)

    def settle_parts(self, step: Step, parts: tuple[Decimal, ...]) -> None:
        assert step.settlement
        self._parts_left[step.place] = tuple(map(sub, self.parts_left(step), parts))
        some = replace(step.settlement, net=sum(parts, ZERO), parts=parts)
        move = replace(step, settlement=some, partly=True)
        self.layout.apply(move)
        self.moves.append(move)
        self.verdict.parts.append(move)

    def right(self, index: int, as_done: Step | None = None) -> None:
        self.complete(index, Mark(Kind.PROCEDURE, self.steps[index].skill), as_done)

    def wrong(self, index: int, mistake: Mistake, more: str) -> None:
        step = self.steps[index]
        self.complete(index, Mark(Kind.PROCEDURE, step.skill, mistake, f"{step.reason} {more}"))

    def stray(
        self,
        skill: str,
        mistake: Mistake,
        words: str,
        overpaid: Decimal = ZERO,
        underpaid: Decimal = ZERO,
    ) -> None:
        """Add a wrong mark for an action that is undone, so the round stays as it was."""
        owed = next(i for i in self.left() if self.steps[i].if_passed is not Passed.FREE)
        self.order(owed, f"Next: {self.steps[owed].cue}.")
        mark = Mark(Kind.PROCEDURE, skill, mistake, words, overpaid=overpaid, underpaid=underpaid)
        self.verdict.marks.append(mark)

    def order(self, index: int, words: str) -> str:
        """Set the floor's order to these words until that step is done, and return them."""
        self._order = Order(words, index, self.steps[index].duty)
        return words

    @property
    def standing_order(self) -> str:
        """The floor's latest order, or an empty string if its step is done or was replaced."""
        order = self._order
        if not order or self.is_done(order.step) or self.steps[order.step].duty is not order.duty:
            return ""
        return order.words

    def as_it_stands(self, mark: Mark) -> Mark:
        """The mark with the floor's standing order, if any, added to its correction."""
        return replace(mark, correction=f"{mark.correction} {self.standing_order}".rstrip())

    def fix_jackpot(self, seats: tuple[int, ...], amount: Decimal) -> None:
        """Record what a jackpot pays these seats, and rebuild the remaining steps for it.

        Steps before the award keep their indexes, so what is done stays done.
        """
        self.jackpots |= dict.fromkeys(seats, amount)
        laid = enumerate(settle(self.script, self.jackpots).steps)
        self.steps = tuple(self.steps[at] if self.is_done(at) else step for at, step in laid)
