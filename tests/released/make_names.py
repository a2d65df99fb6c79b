"""Adds every public name of some commits to names.json.gz.

Run it when a version is released: `python -m tests.released.make_names COMMIT`.
"""

import ast
import gzip
import json
import subprocess
import sys
from pathlib import Path

NAMES = Path(__file__).with_name("names.json.gz")
OURS = ("games", "trainer")


def released_names():
    """By module and then by name, each form of its arguments. A method is named `Class.method`."""
    return json.loads(gzip.decompress(NAMES.read_bytes())) if NAMES.exists() else {}


def _git(*words):
    return subprocess.check_output(["git", *words], encoding="utf-8")


def _arguments(function):
    """The names that go by position, then "*", and then those that go by keyword alone."""
    by_position = [*function.args.posonlyargs, *function.args.args]
    return " ".join(
        [*(a.arg for a in by_position), "*", *(a.arg for a in function.args.kwonlyargs)]
    )


def _defined(body, inside=""):
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
            yield inside + node.name, _arguments(node)
        elif isinstance(node, ast.ClassDef) and not inside:
            yield node.name, None
            yield from _defined(node.body, f"{node.name}.")
        elif isinstance(node, ast.Assign | ast.AnnAssign) and not inside:
            for target in getattr(node, "targets", None) or [node.target]:
                parts = target.elts if isinstance(target, ast.Tuple) else [target]
                yield from ((each.id, None) for each in parts if isinstance(each, ast.Name))


def _passed_on(body, is_package):
    """Names that a module offers from elsewhere: imported on purpose, or listed in `moved()`."""
    for node in body:
        if isinstance(node, ast.ImportFrom) and node.module.partition(".")[0] in OURS:
            yield from (a.asname or a.name for a in node.names if is_package or a.asname == a.name)
        elif isinstance(node, ast.Expr) and ast.unparse(node).startswith("moved("):
            yield from (each.value for each in node.value.args[2:])


def add_names(names, commit):
    for path in _git("ls-tree", "-r", "--name-only", commit, *OURS).split():
        if not path.endswith(".py") or "/migrations/" in path or path.endswith("__main__.py"):
            continue
        body = ast.parse(_git("show", f"{commit}:{path}")).body
        module = path.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
        passed_on = ((name, None) for name in _passed_on(body, path.endswith("__init__.py")))
        offered = names.setdefault(module, {})
        for name, arguments in (*_defined(body), *passed_on):
            if not any(part.startswith("_") and part != "__init__" for part in name.split(".")):
                forms = offered.setdefault(name, [])
                forms += [arguments] if arguments and arguments not in forms else []


if __name__ == "__main__":
    names = released_names()
    for commit in sys.argv[1:]:
        add_names(names, commit)
    NAMES.write_bytes(gzip.compress(json.dumps(names, sort_keys=True).encode(), mtime=0))
