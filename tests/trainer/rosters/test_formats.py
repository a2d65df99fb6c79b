"""Each format gives the same people, whatever an office has done with its cells."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from benchmarks.roster_files import FORMATS, Cell, as_ods, as_xls, as_xlsx
from games.core.errors import RefusedError
from tests.trainer.rosters.files import HEADER, PEOPLE, ROWS, edited, people
from trainer.rosters.reader import read_roster

ONE, TWO = ROWS
ID, MAIL, CLASS = (Cell(each, down=2) for each in (HEADER[0], *HEADER[3:]))
LAYOUTS = {
    "plain": [HEADER, *ROWS],
    "a title and a total": [[Cell("Spring intake", across=5)], [], HEADER, *ROWS, ["Total", Cell("2", 2)]],
    "as many titles as may come first": [*[["Title"]] * 49, HEADER, *ROWS],
    "a format for text, on the heading too": [[Cell(HEADER[0], None, '"00"@'), *HEADER[1:]], *ROWS],
    "IDs as numbers": [HEADER, [Cell("00071", 71, "00000"), *ONE[1:]], [Cell("00072", 72, "#00000_)"), *TWO[1:]]],
    "one heading over two columns": [[HEADER[0], Cell("Name", across=2), None, *HEADER[3:]], *ROWS],
    "last name first under one heading": [
        [HEADER[0], Cell("Name (last, first)", across=2), None, *HEADER[3:]],
        *([row[0], row[2], row[1], *row[3:]] for row in ROWS),
    ],
    "wide cells": [
        [Cell(HEADER[0], across=2), None, Cell("Name", across=2), None, *HEADER[3:]],
        *([Cell(row[0], across=2), None, Cell(" ".join(row[1:3]), across=2), None, *row[3:]] for row in ROWS),
    ],
    "two rows": [[ID, Cell("Name", across=2), None, MAIL, CLASS], [None, "First", "Last", None, None], *ROWS],
    "two rows, on every page": [
        *(header := [[ID, Cell("Name", across=2), None, MAIL, CLASS], [None, "First", "Last", None, None]]),
        ONE, *header, TWO,
    ],
    "words wrapped onto a second row": [["Employee", "First", "Last", "", ""], ["ID", "name", "name", "Email", "Class"], *ROWS],
    "a supervisor under a heading of their own": [
        [Cell("Employee", across=5), *[None] * 4, Cell("Supervisor", across=3), None, None],
        ["ID", "First name", "Last name", "Email", "Class", "ID", "First name", "Last name"],
        *([*row, "9", "Test", "Supervisor"] for row in ROWS),
    ],
    "a second row of marks": [HEADER, ["Required", "Required", "Required", "Optional", "Optional"], *ROWS],
    "a second row of field names": [HEADER, ["employee_id", "first_name", "last_name", "email", "class"], *ROWS],
}  # fmt: skip


@pytest.mark.parametrize("kind", FORMATS)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_in_every_format_gives_the_same_people(layout, kind):
    assert people(FORMATS[kind](LAYOUTS[layout])) == PEOPLE


@pytest.mark.parametrize("kind", sorted(set(FORMATS) - {"CSV"}))
def test_a_merged_class_belongs_to_everyone_beside_it(kind):
    rows = [["Class", *HEADER[:3]], [Cell("Days", down=2), *ONE[:3]], [None, *TWO[:3]]]
    assert [each["training_class"] for each in people(FORMATS[kind](rows))] == ["Days", "Days"]


# What a spreadsheet shows for 417, less any padding, thousands separator, currency sign or exponent.
SHOWN = {
    "General": "417", "@": "417", "00": "417", "00000": "00417", "#00000": "00417", "00000_)": "00417",
    "[Black]00000": "00417", "[$-409]00000": "00417", "[Color10]_(00000_);[Red](00000)": "00417",
    "* 00000": "00417", "??00000": "00417", "0####": "0417", '"E"0000': "E0417", r"\E0000": "E0417",
    "[$E-409]0000": "E0417", r"00\-000": "00-417", "000-00-0000": "000-00-0417", '"00"0': "00417",
    '"00"#': "00417", '"00"General': "00417", r"\0\0@": "00417", '00000";days"': "00417;days",
    "[<=99999]00000;00000-0000": "00417", "[>999]0;000000": "000417", "00000;;;@": "00417",
    "00,000": "00417", "00000.00": "00417.00", "#,##0": "417", "0.00": "417.00", "0.00E+00": "417",
    '_("$"* #,##0_)': "417",
}  # fmt: skip


@pytest.mark.parametrize("write", [as_xlsx, as_xls])
def test_a_number_is_read_as_a_spreadsheet_shows_it(write):
    def read(pattern):
        return people(write([["ID", "Name"], [Cell("", 417, pattern), "Test"]]))[0]["employee_id"]

    assert {pattern: read(pattern) for pattern in SHOWN} == SHOWN


@pytest.mark.parametrize(
    ("number", "shown", "read"),
    [(417, "E0417", "E0417"), (1022, "1,022", "1022"), (417, "00417.00", "00417.00"), (417, "$417.00", "417"), (417, "###", "417"), (79, "00.079", "00.079"), (91, "26.091", "26.091"), (1022, "1.022", "1022")],
)  # fmt: skip
def test_opendocument_gives_a_number_as_it_shows_it(number, shown, read):
    assert people(as_ods([["ID", "Name"], [Cell(shown, number), "Test"]]))[0]["employee_id"] == read


@pytest.mark.parametrize("write", [as_xlsx, as_xls])
def test_a_date_is_no_id(write):
    [bad] = read_roster(write([["ID", "Name"], [Cell("", 46000, "d-mmm"), "Test"]])).bad_rows
    assert "is a date" in bad.cause


def test_excels_shared_strings_are_read_in_their_runs_and_without_a_phonetic_guide():
    strings = (
        b'<sst xmlns="x"><si><t>ID</t></si><si><t>Name</t></si>'
        b"<si><r><t>Test_x000D_</t></r><r><rPr/><t> Trainee</t></r><rPh><t>guide</t></rPh></si></sst>"
    )
    rows = b'<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row><row><c><v>7</v></c><c t="s"><v>2</v></c></row>'
    link = b'<Relationship Id="s" Type="x/sharedStrings" Target="strings.xml"/></Relationships>'
    content = edited(as_xlsx([]), lambda _: b"<sheetData>%s</sheetData>" % rows)
    content = edited(
        content, lambda xml: xml.replace(b"</Relationships>", link), "xl/_rels/workbook.xml.rels"
    )
    content = edited(content, lambda _: strings, "xl/strings.xml")
    assert people(content) == [{"employee_id": "7", "first_name": "Test", "last_name": "Trainee"}]


def test_opendocuments_repeats_spaces_comments_and_hidden_sheets():
    def edit(xml):
        hidden = xml[xml.index(b"<table:table ") : xml.index(b"</office:spreadsheet>")]
        hidden = hidden.replace(b'name="Sheet"', b'name="Old" table:style-name="h"')
        style = b'<style:style style:name="h"><style:table-properties table:display="false"/></style:style>'
        for old, new in (
            (b"<office:body>", style + b"<office:body>"),
            (b"<office:spreadsheet>", b"<office:spreadsheet>" + hidden),
            (b"><text:p>Twice", b' table:number-columns-repeated="2"><office:annotation><text:p>A comment</text:p></office:annotation><text:p>Test<text:s/><text:span>One</text:span>'),
        ):  # fmt: skip
            xml = xml.replace(old, new)
        return xml

    content = edited(as_ods([HEADER[:3], ["1", "Twice"]]), edit, "content.xml")
    assert people(content) == [
        {"employee_id": "1", "first_name": "Test One", "last_name": "Test One"}
    ]


PAGES = {
    "tags left open": "<TABLE><TR><TH>ID<TH>Name<TR><TD>0071<TD>T&eacute;st&nbsp;One</TABLE>",
    "markup in cells": "<!-- x --><style>td{}</style><table><tr><td><b>ID</b></td><td>Name</td></tr><tr><td><script>x</script>0071</td><td><a>Tést</a><br>One</td></tr></table>",
    "laid out in a table": "<table><tr><td><table><tr><td>ID</td><td>Name</td></tr><tr><td>0071</td><td>Tést One</td></tr></table></td></tr></table>",
    "with a charset that it has lost": '<?xml version="1.0" encoding="utf-8"?><meta charset="utf-8"><table><tr><td>ID</td><td>Name</td></tr><tr><td>0071</td><td>Tést One</td></tr></table>',
    "what is not shown": "<table><tr><td>ID<td>Name<tr style='display:none'><td><span style='display: none'><b>9</b>9</span>0071<td><comment>On leave</comment>Tést One</table>",
    "a format by class": "<style>.xl65 {color:red; mso-number-format:0000}</style><table><tr><td>ID<td>Name<tr><td class=xl65>71<td>Tést One</table>",
    "in two pages": "<html><table><tr><td>ID<td>Name</table></html><html><table><tr><td>0071<td>Tést One</table></html>",
    "a format for Excel": "<table><tr><td>ID<td>Name<tr><td style='mso-number-format:\"0000\"'>71<td>Tést One</table>",
}  # fmt: skip


@pytest.mark.parametrize("page", PAGES)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_a_web_page_is_read_as_a_browser_shows_it(page, encoding):
    assert people(f"\n{PAGES[page]}".encode(encoding)) == [
        {"employee_id": "0071", "first_name": "Tést", "last_name": "One"}
    ]


def test_a_web_page_that_names_its_code_page_needs_no_question():
    page = '<meta charset="windows-1251"><table><tr><td>ID<td>Surname<tr><td>1<td>Тест</table>'
    assert people(page.encode("cp1251"))[0]["last_name"] == "Тест"


def many(rows):
    return [["ID", "Name"], *([str(n), "Test"] for n in range(1, rows + 1))]


def test_the_limit_is_on_people_and_not_on_a_total():
    assert len(people(FORMATS["CSV"]([*many(20_000), ["Total", "20000"]]))) == 20_000


@pytest.mark.parametrize("kind", FORMATS)
def test_a_long_list_is_refused_in_any_format(kind, monkeypatch):
    monkeypatch.setattr("trainer.rosters.cells.MOST_ROWS", 100)
    for rows in (101, 1200):
        with pytest.raises(RefusedError, match="more than 100 rows"):
            read_roster(FORMATS[kind](many(rows)))


def ods_with(old, new):
    return edited(as_ods(many(1)), lambda xml: xml.replace(old, new), "content.xml")


REFUSED = {
    "too many cells": lambda: ods_with(b'"string"', b'"string" table:number-columns-repeated="999999999"'),
    "more than 20,000 rows": lambda: ods_with(b"<table:table-row>", b'<table:table-row table:number-rows-repeated="999999999">'),
    "cells or styles": lambda: edited(as_xlsx(many(1)), lambda xml: xml.replace(b"</row>", b"<c/>" * 2_000_000 + b"</row>", 1)),
    "too many cells. Copy": lambda: b"<table>" + b"<tr><td colspan=500>" * 7000,
    "has a password": lambda: edited(as_ods([]), lambda _: b"<m><encryption-data/></m>", "META-INF/manifest.xml"),
    r"\.xlsb": lambda: edited(as_xlsx([]), lambda _: b"", "xl/workbook.bin"),
    "no table in it": lambda: b"<html><frameset></frameset></html>",
    "XML spreadsheet": lambda: b'<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Table/></Workbook>',
    "damaged": lambda: as_xls(many(1))[:1000],
}  # fmt: skip


@pytest.mark.parametrize("cause", REFUSED)
def test_a_bad_workbook_is_refused_with_the_cause(cause):
    with pytest.raises(RefusedError, match=cause):
        read_roster(REFUSED[cause]())


WHOLE = {kind: write(LAYOUTS["two rows"]) for kind, write in FORMATS.items()}


@settings(
    derandomize=True, max_examples=300, deadline=None, suppress_health_check=list(HealthCheck)
)
@given(
    st.sampled_from(["xls", "ods", "web page"]), st.floats(0, 1), st.binary(min_size=1, max_size=4)
)
def test_a_spoiled_file_gives_people_or_a_clear_error(kind, where, junk):
    def spoil(content):
        at = int(where * len(content))
        return content[:at] + junk + content[at + len(junk) :]

    content = edited(WHOLE[kind], spoil, "content.xml") if kind == "ods" else spoil(WHOLE[kind])
    try:
        roster = read_roster(content)
    except RefusedError as refusal:
        said = [str(refusal)]
    else:
        said = [*roster.entries, *roster.bad_rows]
    assert all(said)
    assert said
