"""Lists what Chromium has and the README's oldest Safari lacks, from MDN's compatibility data (CC0).

Run as: python -m tests.oldest_safari.make DATA.json, with the file from the npm package
@mdn/browser-compat-data.
"""

import json
import re
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
LACKS = Path(__file__).with_name("lacks.json")
NEVER = (999,)
# Any script has these at hand. Another interface's members cannot be reached without its own name.
AT_HAND = r"Window|Document\w*|Navigator|Node|Element|HTML\w*Element|(Keyboard|Mouse|Pointer)?Event|AbortSignal|URL|Response"
# Any other member that is one plain word, such as `take`, is as likely to be one of our own.
NOT_OUR_WORDS = ("popover", "union", "intersection", "vibrate")


def stated_version():
    return re.search(r"Safari needs to be ([\d.]+) or later", (ROOT / "README.md").read_text("utf-8"))[1]  # fmt: skip


def _numbers(version):
    return tuple(map(int, version.lstrip("≤").split(".")))


def _since(feature, browser):
    entries = feature["__compat"]["support"].get(browser, [])
    plain = (
        each["version_added"]
        for each in (entries if isinstance(entries, list) else [entries])
        if not each.keys() & {"prefix", "flags", "alternative_name"}
        and (each.get("partial_implementation") or not each.get("version_removed"))
    )
    return min((_numbers(each) for each in plain if each and each != "preview"), default=NEVER)


def _inside(features):
    return [(name, each) for name, each in features.items() if "__compat" in each]


def lacking(data, version):
    def has(feature):
        """On either kind of device: a phone has no cursor, and that is no matter of version."""
        return min(_since(feature, "safari"), _since(feature, "safari_ios")) <= _numbers(version)

    def lacks(feature):
        return _since(feature, "chrome") != NEVER and not has(feature)

    def names(features, rivals=()):
        """A name is left out if some other feature of that name works, since text cannot tell."""
        bare = [(name.removesuffix("_static"), each) for name, each in features]
        works = {name.removesuffix("_static") for name, each in (*bare, *rivals) if has(each)}
        return sorted({name for name, each in bare if lacks(each) and "_" not in name} - works)

    css, html, builtins = data["css"], data["html"], data["javascript"]["builtins"]
    owners = [*_inside(data["api"]), *_inside(builtins)]
    at_hand = [
        each
        for name, each in owners
        if has(each) and (name in builtins or re.fullmatch(AT_HAND, name))
    ]
    members = names(
        [member for each in at_hand for member in _inside(each)],
        [member for _, each in owners for member in _inside(each)],
    )
    attributes = [each for _, its in _inside(html["elements"]) for each in _inside(its)]
    return {
        "safari": version,
        "source": f"@mdn/browser-compat-data {data['__meta']['version']}",
        "globals": names(owners),
        "members": [name for name in members if not name.islower() or name in NOT_OUR_WORDS],
        "properties": names(_inside(css["properties"])),
        "values": [
            f"{name}: {value}"
            for name, each in _inside(css["properties"])
            for value in names(_inside(each))
            if has(each)
        ],
        "selectors": names(_inside(css["selectors"])),
        "at-rules": names(_inside(css["at-rules"])),
        "functions": names([*_inside(css["types"]), *_inside(css["types"]["color"])]),
        "elements": names(_inside(html["elements"])),
        "attributes": names([*_inside(html["global_attributes"]), *attributes]),
    }


if __name__ == "__main__":
    found = lacking(json.loads(Path(sys.argv[1]).read_text("utf-8")), stated_version())
    lines = (f"{json.dumps(kind)}: {json.dumps(names)}" for kind, names in found.items())
    LACKS.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
