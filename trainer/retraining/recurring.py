"""Which mistakes come back, by room and skill."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from games.core.money import ZERO
from trainer.retraining.models import Cases, Finding

NO_ROOM = "A room that was removed"


@dataclass
class SkillInRoom:
    """The bets that were settled wrongly in one room, and that needed one skill."""

    latest: Finding
    cases: set[int] = field(default_factory=set)
    dealers: set[int] = field(default_factory=set)
    mistakes: Counter[str] = field(default_factory=Counter)
    overpaid: Decimal = ZERO
    underpaid: Decimal = ZERO

    @property
    def room(self) -> str:
        return str(self.latest.case.room or NO_ROOM)

    @property
    def last_happened(self) -> date:
        return self.latest.case.happened

    @property
    def commonest_first(self) -> list[tuple[str, int]]:
        return self.mistakes.most_common()

    def add(self, finding: Finding) -> None:
        self.cases.add(finding.case_id)
        self.dealers.add(finding.case.dealer_id)
        self.mistakes[finding.mistake_name] += 1
        self.overpaid += finding.overpaid
        self.underpaid += finding.underpaid


def mistakes_by_skill(cases: Cases) -> list[SkillInRoom]:
    """These cases' mistakes. The skill with the most cases is first, and then the latest."""
    findings = (
        Finding.objects.filter(case__in=cases)
        .exclude(mistake="")
        .select_related("case__room")
        .defer("explanation", "case__variant_data", "case__hand_data", "case__script_data")
        .order_by("-case__happened", "-pk")
    )
    rows: dict[tuple[int | None, str], SkillInRoom] = {}
    for each in findings:
        rows.setdefault((each.case.room_id, each.skill), SkillInRoom(each)).add(each)
    return sorted(rows.values(), key=lambda row: -len(row.cases))
