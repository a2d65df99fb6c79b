from decimal import Decimal
from typing import TYPE_CHECKING, Any

from django.db import models

if TYPE_CHECKING:
    _Field = models.Field[Decimal, Decimal]
else:
    _Field = models.Field


class MoneyField(_Field):
    """Dollars, stored as a whole number of millionths. SQLite would keep a decimal as a float."""

    PLACES = 6

    def get_internal_type(self) -> str:
        return "BigIntegerField"

    def get_prep_value(self, value: Decimal | int | None) -> int | None:
        if value is None:
            return None
        scaled = Decimal(value).scaleb(self.PLACES)
        if scaled % 1:
            raise ValueError(f"{value} has more than {self.PLACES} decimal places")
        return int(scaled)

    def from_db_value(self, value: int | None, expression: Any, connection: Any) -> Decimal | None:
        return None if value is None else Decimal(value).scaleb(-self.PLACES)

    def to_python(self, value: Any) -> Decimal | None:
        return None if value is None else Decimal(value)
