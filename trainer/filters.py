"""Template filters that every page has."""

from django import template

from games.money import dollars

register = template.Library()
register.filter("dollars", dollars)
