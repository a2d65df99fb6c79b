"""Static files are hashed, compressed, cached for years and preloaded, with no step for the user."""

import gzip
import os
import re
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urljoin

import pytest
from django.contrib.staticfiles import finders
from django.core.management import CommandError
from django.template import Context, Template
from django.templatetags.static import static

from tests.staged import script, seat, staged
from trainer.operations import static_files
from trainer.operations.static_files import EDITIONS_KEPT, collect, edition

A_YEAR = 365 * 24 * 60 * 60
IMPORTED = re.compile(r"""(?:from|import)\s*["'](\.[^"']+)["']""")


def body(response):
    return b"".join(response.streaming_content)


def life(response):
    return int(re.search(r"max-age=(\d+)", response["Cache-Control"])[1])


@pytest.fixture
def table(client, trainee):
    client.force_login(trainee)
    return f"/tables/{staged(trainee, script('lucky-lucky', '9C 8D', seat(1, 'AS KD'))).pk}/"


@pytest.mark.sqlite_only
def test_every_file_of_a_table_is_hashed_compressed_and_kept_for_a_year(client, table):
    linked = set(re.findall(r'"(/static/[^"]+\.(?:js|css))"', client.get(table).text))
    assert {static("tables/table.js"), static("tables/styles.css")} <= linked
    for address in linked:
        assert f".{edition()}." in address
        plain, packed = client.get(address), client.get(address, HTTP_ACCEPT_ENCODING="gzip")
        assert life(packed) >= A_YEAR
        assert "immutable" in packed["Cache-Control"]
        text, sent = body(plain), body(packed)
        if len(text) > 500:  # gzip can make a tiny file longer
            assert (packed["Content-Encoding"], packed["Vary"]) == ("gzip", "Accept-Encoding")
            assert gzip.decompress(sent) == text


@pytest.mark.sqlite_only
def test_a_table_preloads_exactly_the_modules_that_a_browser_would_import(client, table):
    reached = [static("tables/table.js")]
    for address in reached:
        found = IMPORTED.findall(body(client.get(address)).decode())
        reached += {urljoin(address, each) for each in found} - set(reached)
    assert static("site/remembered.js") in reached
    preloaded = re.findall(r'rel="modulepreload" href="([^"]+)"', client.get(table).text)
    assert sorted(preloaded) == sorted(reached)


@pytest.mark.sqlite_only
def test_the_tables_page_is_compressed_and_never_stored(client, table):
    page = client.get(table, HTTP_ACCEPT_ENCODING="gzip")
    assert "no-store" in page["Cache-Control"]
    assert f'name="static-edition" content="{edition()}"' in gzip.decompress(page.content).decode()


def test_no_module_imports_an_address_without_the_hash():
    """A browser would run that module twice, and could keep an old copy of it."""
    modules = [each for each in collect().rglob("*.js") if "django_htmx" not in each.parts]
    imported = {name for each in modules for name in IMPORTED.findall(each.read_text("utf-8"))}
    assert imported
    assert [name for name in imported if not name.endswith(f".{edition()}.js")] == []


def test_the_tables_stylesheets_come_as_one_file(client):
    assert b"@import" not in body(client.get(static("tables/styles.css")))


@pytest.mark.parametrize("name", ["tables/table.js", "tables/felt.css", "django_htmx/htmx-4.js"])
def test_an_address_without_the_hash_still_answers_and_is_not_kept_long(client, name):
    response = client.get(f"/static/{name}")
    with open(finders.find(name), "rb") as source:
        assert body(response) == source.read()
    assert life(response) <= 60


@pytest.fixture
def start(settings, tmp_path):
    """Write some sources, and collect them as a site that is starting would."""
    source = tmp_path / "source"
    source.mkdir()
    settings.STATICFILES_FINDERS = ["django.contrib.staticfiles.finders.FileSystemFinder"]
    settings.STATICFILES_DIRS = [source]
    settings.COLLECTED_DIR = tmp_path / "collected"

    def started(files):
        for name, text in files.items():
            (source / name).write_text(text)
        edition.cache_clear()
        return collect()

    yield started
    edition.cache_clear()


def collected(folder, name):
    return (folder / name.replace(".", f".{folder.name}.")).read_text()


def test_every_form_of_import_is_rewritten_and_preloaded_even_in_a_cycle(start, settings):
    folder = start(
        {
            "a.js": 'import {\n  b,\n} from "./b.js";\n/** @type {import("./types.js").T} */\n',
            "b.js": 'import * as a from "./a.js";\nimport "./c.js";\nexport const b = "./x.js";\n',
            "c.js": 'export { d } from "./d.js";\n/** @type {import("../nowhere").T} */\n',
            "d.js": "export const d = 1;\n",
            "types.js": "",
        }
    )
    imports = {name: IMPORTED.findall(collected(folder, f"{name}.js")) for name in "abc"}
    a, b, c, d = (f"./{name}.{folder.name}.js" for name in "abcd")
    assert imports == {"a": [b], "b": [a, c], "c": [d]}
    settings.DEBUG = True  # so the tag reads these sources, and names them without a hash
    links = Template('{% preload_modules "a.js" %}').render(Context())
    assert re.findall(r"/static/(\w+)\.js", links) == ["a", "b", "c", "d"]


def test_joined_stylesheets_keep_their_order_their_media_and_their_pictures(start):
    folder = start(
        {
            "all.css": '@import "one.css";\n@import "two.css" (min-width: 9px), print;\n',
            "one.css": 'a { background: url("dot.svg"); }',
            "two.css": "b { top: 0; }",
            "dot.svg": "<svg/>",
        }
    )
    assert " ".join(collected(folder, "all.css").split()) == (
        f'a {{ background: url("dot.{folder.name}.svg"); }} '
        "@media (min-width: 9px), print { b { top: 0; }}"
    )


def test_files_are_collected_again_only_after_an_edit(start):
    first = start({"a.js": 'import "./b.js";', "b.js": "1"})
    os.utime(first / "staticfiles.json", (0, 0))
    assert start({"b.js": "1"}) == first
    assert (first / "staticfiles.json").stat().st_mtime == 0
    second = start({"b.js": "2"})
    assert second != first
    assert (collected(first, "b.js"), collected(second, "b.js")) == ("1", "2")


def test_only_the_last_few_editions_are_kept(start):
    folders = []
    for number in range(EDITIONS_KEPT + 2):
        folders.append(start({"a.js": str(number)}))
        os.utime(folders[-1].with_suffix(".json"), (number + 1, number + 1))
    assert [each for each in folders if each.exists()] == folders[2:]


@pytest.mark.parametrize("damage", ["an empty file", "a missing file", "a start that was killed"])
def test_a_damaged_edition_is_made_again(start, damage):
    folder = start({"a.js": "whole"})
    file = folder / f"a.{folder.name}.js"
    file.write_text("")
    if damage == "a missing file":
        file.unlink()
    if damage == "a start that was killed":
        folder.with_suffix(".json").unlink()
    assert collected(start({}), "a.js") == "whole"


def test_starts_at_the_same_moment_collect_once(start, settings, tmp_path, monkeypatch):
    start({f"m{number}.js": "let a;" * 200 for number in range(20)})
    settings.COLLECTED_DIR, runs, run = tmp_path / "fresh", [], static_files.call_command
    monkeypatch.setattr(static_files, "call_command", lambda *a, **k: runs.append(run(*a, **k)))
    with ThreadPoolExecutor(4) as pool:
        seen = list(pool.map(lambda _: len(list(collect().glob("*.js.gz"))), range(4)))
    assert (seen, len(runs)) == ([20] * 4, 1)


def test_a_folder_that_cannot_be_written_is_named(start, settings):
    settings.COLLECTED_DIR.write_text("A file is in the way.")
    with pytest.raises(CommandError, match=f"Cannot write to {settings.COLLECTED_DIR}"):
        start({"a.js": "1"})
