"""Template filters that every page has."""

from decimal import Decimal

from django import template

from games.money import dollars, plain

register = template.Library()
register.filter("dollars", dollars)
register.filter("plain", plain)


@register.filter
def cents(count: int) -> str:
    return f"${Decimal(count).scaleb(-2):,.2f}"


@register.filter
def exact(amount: Decimal) -> str:
    """With any fraction of a cent."""
    whole, _, part = f"{abs(amount):,.6f}".partition(".")
    return f"{'-' if amount < 0 else ''}${whole}.{part.rstrip('0').ljust(2, '0')}"
