"""What any sitting that works through a paper does, for a game or for table work."""

from datetime import datetime, timedelta
from typing import TypeVar

from games.assessing.pace import par_ms
from games.scoring import Dealing
from trainer.assessments.plans import PaperPlan
from trainer.tables.kinds import SittingKind
from trainer.tables.models import Round
from trainer.tables.table import RoundSoFar

P = TypeVar("P", bound=PaperPlan)


class OnPaper(SittingKind[P]):
    # Long enough that stopping to look a pay up costs the pace.
    longest_step = timedelta(minutes=3)

    def par_ms(self, stored: Round, dealing: Dealing) -> int:
        return par_ms(dealing)

    @property
    def closes_the_book(self) -> bool:
        return not self.plan.open_book

    def round_over(self, done: RoundSoFar, now: datetime) -> None:
        plan = self.plan
        plan.paper.note(done.dealing, [mark for mark, _ in done.timed])
        self.sitting.plan = plan.to_data()
        self.sitting.save(update_fields=["plan"])
