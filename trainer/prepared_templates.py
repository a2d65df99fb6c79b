"""Templates turned once into plain functions, for the fragments that every action renders.

Django looks up, localizes and escapes each value by rules that few values need, which made
rendering the largest part of an action. Only the plain cases are done here. Django is handed any
other value, and any template with another tag, so the HTML is always the same as its own.
"""

import re
from collections.abc import Callable
from copy import copy
from functools import cache
from html import escape
from operator import attrgetter
from types import SimpleNamespace
from typing import Any, NamedTuple, cast

from django.template import Context, Engine, base, defaulttags, loader_tags
from django.utils.html import strip_spaces_between_tags
from django.utils.safestring import SafeString

Scope = dict[str, Any]
Writer = Callable[[Scope], str]
Reader = Callable[[Scope], Any]

_FILTER_FLAGS = ("is_safe", "needs_autoescape", "expects_localtime")
# A quoted string or a number has no path.
_FIXED = (None, ("None",), ("True",), ("False",))


class _NotPlainError(Exception):
    pass


class _Loop(NamedTuple):
    counter0: int


def prepare(template: base.Template) -> Writer:
    """Numbers are not localized."""
    try:
        return _template(template)
    except _NotPlainError:
        return lambda scope: template.render(_context(scope))


def _context(scope: Scope) -> Context:
    return Context(scope, use_l10n=False)


@cache
def _blank() -> base.Template:
    """Django finds its engine's settings through a context's template."""
    return base.Template("")


def _template(template: base.Template) -> Writer:
    if re.search(r"forloop(?!\.counter0)", template.source):
        raise _NotPlainError
    return _nodes(template.nodelist)


def _nodes(nodes: Any) -> Writer:
    parts: list[Any] = [node.s if type(node) is base.TextNode else _node(node) for node in nodes]
    return lambda scope: "".join([p if type(p) is str else p(scope) for p in parts])


def _node(node: base.Node) -> Writer:
    if type(node) not in _TAGS:
        raise _NotPlainError
    return _TAGS[type(node)](node)


def _variable(node: Any) -> Writer:
    read, plain = _expression(node.filter_expression), _context({})

    def write(scope: Scope) -> str:
        value = read(scope)
        if type(value) is str:
            return escape(value)
        if type(value) is int:
            return str(value)
        return value if type(value) is SafeString else base.render_value_in_context(value, plain)

    return write


def _if(node: Any) -> Writer:
    branches = [(test and _test(test), _nodes(body)) for test, body in node.conditions_nodelists]

    def write(scope: Scope) -> str:
        for test, body in branches:
            if not test or test(scope):
                return body(scope)
        return ""

    return write


def _test(test: Any) -> Reader:
    if isinstance(test, defaulttags.TemplateLiteral):
        return _expression(test.value, or_none=True)
    # An operator only passes the scope on to its operands.
    operator = copy(test)
    operator.first = SimpleNamespace(eval=_test(test.first))
    operator.second = test.second and SimpleNamespace(eval=_test(test.second))
    return cast(Reader, operator.eval)


def _for(node: Any) -> Writer:
    if node.is_reversed:
        raise _NotPlainError
    read, names = _expression(node.sequence, or_none=True), node.loopvars
    body, empty = _nodes(node.nodelist_loop), _nodes(node.nodelist_empty)

    def write(scope: Scope) -> str:
        written = []
        for at, item in enumerate(read(scope) or ()):
            named = dict(zip(names, item, strict=True)) if names[1:] else {names[0]: item}
            written.append(body({**scope, **named, "forloop": _Loop(at)}))
        return "".join(written) if written else empty(scope)

    return write


def _with(node: Any, body: Writer | None = None) -> Writer:
    inner = body or _nodes(node.nodelist)
    named = [(name, _expression(each)) for name, each in node.extra_context.items()]
    return lambda scope: inner(scope | {name: read(scope) for name, read in named})


def _include(node: Any) -> Writer:
    name = node.template.var
    if node.isolated_context or node.template.filters or not isinstance(name, str):
        raise _NotPlainError
    return _with(node, _template(Engine.get_default().get_template(name)))


def _spaceless(node: Any) -> Writer:
    body = _nodes(node.nodelist)
    return lambda scope: strip_spaces_between_tags(body(scope).strip())


def _expression(expression: Any, or_none: bool = False) -> Reader:
    def by_django(scope: Scope) -> Any:
        context = _context(scope)
        context.template = _blank()
        return expression.resolve(context, ignore_failures=or_none)

    path = getattr(expression.var, "lookups", None)
    if (
        not expression.filters
        and not getattr(expression.var, "translate", False)
        and path in _FIXED
    ):
        fixed = by_django({})
        return lambda scope: fixed
    filters = [each for each, _ in expression.filters]
    flagged = any(getattr(each, flag, False) for each in filters for flag in _FILTER_FLAGS)
    if not path or flagged or any(arguments for _, arguments in expression.filters):
        return by_django
    name, attributes = path[0], attrgetter(".".join(path[1:])) if path[1:] else None

    def read(scope: Scope) -> Any:
        try:
            value = attributes(scope[name]) if attributes else scope[name]
        except (KeyError, AttributeError):
            return by_django(scope)
        if callable(value):
            return by_django(scope)
        for each in filters:
            value = each(value)
        return value

    return read


_TAGS: dict[type, Callable[[Any], Writer]] = {
    base.VariableNode: _variable,
    defaulttags.IfNode: _if,
    defaulttags.ForNode: _for,
    defaulttags.WithNode: _with,
    defaulttags.SpacelessNode: _spaceless,
    loader_tags.IncludeNode: _include,
}
