"""A queryset that announces its bulk writes, for which Django sends no signal of its own."""

from collections.abc import Iterable
from typing import Any, TypeVar

from django.db import models, transaction
from django.dispatch import Signal

M = TypeVar("M", bound=models.Model)

# Sent before an update, and in its transaction, with the `rows` and the names of the `fields`.
updating = Signal()
# Sent after a bulk insert, and in its transaction, with the `instances`.
created_in_bulk = Signal()


class Watched(models.QuerySet[M]):
    """The queryset of a model that precomputed reports are based on."""

    def update(self, **fields: Any) -> int:
        with transaction.atomic(self.db, savepoint=False):
            updating.send(self.model, rows=self, fields=set(fields))
            return super().update(**fields)

    def bulk_create(self, objs: Iterable[M], *args: Any, **kwargs: Any) -> list[M]:
        with transaction.atomic(self.db, savepoint=False):
            made = super().bulk_create(objs, *args, **kwargs)
            created_in_bulk.send(self.model, instances=made)
            return made
