#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The wiring page's pictures show its tables, and its tables match the Pi's header."""

import re
import sys
from pathlib import Path
from xml.etree import ElementTree

sys.path.append(str(Path(__file__).resolve().parents[1] / "overlays"))

import ktap  # noqa: E402
from draw_wiring import pictures  # noqa: E402
from manual import MANUAL  # noqa: E402

HEADER = ("3.3 V,5 V,GPIO2,5 V,GPIO3,ground,GPIO4,GPIO14,ground,GPIO15,GPIO17,GPIO18,GPIO27,"
          "ground,GPIO22,GPIO23,3.3 V,GPIO24,GPIO10,ground,GPIO9,GPIO25,GPIO11,GPIO8,ground,"
          "GPIO7,GPIO0,GPIO1,GPIO5,ground,GPIO6,GPIO12,GPIO13,ground,GPIO19,GPIO16,GPIO26,"
          "GPIO20,ground,GPIO21").split(",")


def drawn_wires(file):
    """Follow each wire as a reader does: by what is written at its two ends."""
    svg = ElementTree.parse(file).getroot()
    words = [(int(text.get("x")), int(text.get("y")) - 3, text.text, text.get("font-size"))
             for text in svg.findall(".//{*}text") if text.get("text-anchor") != "end"]

    def written_at(x, y, size):
        near = [word for word in words if word[3] == size and abs(word[1] - y) <= 1]
        return min(near, key=lambda word: abs(word[0] - x))[2]

    for wire in svg.findall("{*}path[@class='wire']"):
        x, y, *_, end_y, end_x = map(int, re.findall(r"\d+", wire.get("d")))
        if x < 100:
            yield HEADER[int(written_at(x, y, "11")) - 1], written_at(end_x, end_y, "13")
        else:
            yield written_at(x, y, "13"), written_at(end_x, end_y, "13")


def listed_wires(tables):
    for rows in tables:
        for _, name, target, *_ in rows:
            target = target.removeprefix("resistor to ")
            if target in HEADER or target in [row[1] for row in tables[0]]:
                yield target, name


def checks():
    """Yield a name, what was found, and what was expected."""
    files = set()
    for file, tables, drawing in pictures():
        files.add(file)
        yield f"{file.name}: is what draw_wiring.py draws", file.read_text() == drawing, True
        yield f"{file.name}: wires", sorted(drawn_wires(file)), sorted(listed_wires(tables))
        wired = [row for row in tables[0] if len(row) == 4]
        yield (f"{file.name}: header pins", [HEADER[int(row[3]) - 1] for row in wired],
               [row[2] for row in wired])
        for rows in tables[1:]:
            yield (f"{file.name}: the tables agree",
                   {(row[2], f"the panel's {row[1]}") for row in rows if row[2].startswith("GP")},
                   {(row[1], row[2]) for row in tables[0] if "panel" in row[2]})
    yield "every picture has a table", set(MANUAL.parent.glob("wiring/*")), files


sys.exit(ktap.compare(checks()))
