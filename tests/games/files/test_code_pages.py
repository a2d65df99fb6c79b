"""A file in a code page is read rightly or refused with the cause. The names are model-written."""

import unicodedata

import pytest

from games.core.errors import RefusedError
from games.files.script_files import read_entries
from games.files.text_files import EncodingInDoubtError, decode, read_text
from games.files.variants.file import read_file
from games.files.variants.writing import write_file
from games.rules.catalog import GAMES
from games.rules.house_rules import WAGER_CAP
from games.rules.variant import Variant

WESTERN = (
    "José; Zoë; Muñoz; Peña; Núñez; Ibáñez; João; Conceição; Simões; François; Hélène; Michèle; "
    "Désirée; Anaïs; Jérôme; Müller; Größe; Weiß; Søren; Bjørn; Åsa; Mäkelä; Niccolò; Inês; ÁLVAREZ; "
    "MUÑOZ; Éloïse; O’Brien; José’s; Dealers’ choice; “Días”; ‘Café’; 2× pay; 2×2; $5–$50; Mon–Fri; "
    "Hold’em; Ace–high; Jacks–or–better; ±5; 5 ÷ 2; "
    "Lucky® 21; ¡Olé!; Nº 5; 6½ to 1; £5 table; Pit 2 – días; Sœur; Table à côté; « Été »"
)
OTHERS = {
    "mac-roman": "José; Muñoz; García; Sánchez; Ramón; Jesús; Müller; Zoë; Díaz; André",
    "cp850": "José; Muñoz; García; Sánchez; González; Ramón; Jesús; Müller; Björn; Zoë",
    "cp1250": "Dvořák; Jiří; Kamiński; Wałęsa; Łukasz; Kovač; Ivić; Němec; Kučera; Győző; Ştefan",
    "cp1251": "Иванов; Ян; Олена; Ли; ПЕТРОВ",
    "cp1253": "Νίκος; Ελένη; Ζωή",
    "cp1254": "Yılmaz; Şahin; Doğan; İpek",
    "cp1257": "Bērziņš; Žukauskas; Kalniņa; Šarūnas",
    "cp1258": "Tha\u0309o; Nguyê\u0303n; Trâ\u0300n; Đư\u0301c; Hương; Pha\u0323m",
    "cp874": "สมชาย; มาลี; นก",
    "cp932": "田中; 佐藤; テスト; さくら; 鈴木",
    "gb18030": "王伟; 李娜; 张; 陈静; 刘洋; 测试",
    "cp950": "陳怡君; 林; 黃志明; 張家豪; 測試",
    "cp949": "김민준; 이서연; 박; 최지우; 테스트",
}


@pytest.mark.parametrize("name", WESTERN.split("; "))
def test_western_text_is_read(name):
    assert decode(f"name = {name}\r\n".encode("cp1252")) == f"name = {name}\n"


@pytest.mark.parametrize("encoding", OTHERS)
def test_no_name_in_another_code_page_is_garbled_even_alone(encoding):
    garbled = []
    for name in OTHERS[encoding].split("; "):
        try:
            garbled.append(decode(f"\nname = {name}\n".encode(encoding)))
        except EncodingInDoubtError as doubt:
            assert "line 2 would read" in str(doubt)  # noqa: PT017
    assert garbled == []


@pytest.mark.parametrize("encoding", OTHERS)
def test_the_right_encoding_is_offered_with_its_names_and_reads_them(encoding):
    names = OTHERS[encoding].split("; ")
    content = "".join(f"{at},{name}\n" for at, name in enumerate(names)).encode(encoding)
    with pytest.raises(EncodingInDoubtError) as raised:
        read_text(content, "", [])
    offered = {each.encoding: each.samples for each in raised.value.readings}
    assert offered[encoding] == tuple(names[:3])
    assert len(offered) <= 6
    if encoding in ("cp932", "gb18030", "cp950", "cp949"):
        assert next(iter(offered)) == encoding
    assert unicodedata.normalize("NFC", names[-1]) in unicodedata.normalize(
        "NFC", read_text(content, encoding, [])
    )


def test_a_script_in_another_code_page_is_refused_with_the_cause():
    with pytest.raises(RefusedError, match=r'save it as UTF-8.* "Раунд" in Cyrillic'):
        list(read_entries('{"id": "Раунд"}'.encode("cp1251")))


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ('"Pit 2"', "Pit 2"),
        ("“Pit 2”", "Pit 2"),
        ("'Dealer's pit'", "Dealer's pit"),
        ('"Lucky" or "safe"', '"Lucky" or "safe"'),
        ("Dealers'", "Dealers'"),
    ],
)
def test_quotes_round_a_variants_name_are_dropped(written, name):
    assert read_file(f"[variant]\ngame = sp21\nname = {written}", WAGER_CAP).name == name


def test_a_name_that_has_its_own_quotes_survives_an_export():
    exported = write_file('"Pit 2"', Variant.approved(GAMES["sp21"]))
    assert read_file(exported, WAGER_CAP).name == '"Pit 2"'
