#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Usage: manual.py line|pins PANEL, or manual.py model PANEL NAME

Read a panel's section of Documentation/wiring.rst. Print its dtoverlay= line;
or panel pin, GPIO and header pin of each signal; or an overlay with the
simulated panel NAME, wired so to a chip that takes over the label "gpio".
"""

import re
import sys
from pathlib import Path

MANUAL = Path(__file__).resolve().parents[2] / "Documentation/wiring.rst"
MODELS = {
    "ks0108-lcd": 'model = "ks0108";',
    "t6963-lcd": 'model = "t6963c";',
    "hd44780-aux": 'model = "hd44780"; columns = <12>; rom = "cyrillic";',
}
PROPERTIES = {
    r"DB\d": "data-lines", "D/I|RS": "rs-line", "R/W": "rw-line", "E": "enable-lines",
    r"/?CS\d": "cs-lines", "/RST|/RESET": "reset-line", "C/D": "cd-line", "/WR": "wr-line",
    "/RD": "rd-line", "/CE": "ce-line", "FS": "fs-line",
}
TIES = {"ground": "SIM_LOW", "5 V": "SIM_HIGH"}


def sections() -> dict[str, str]:
    """The text under each title that has a wiring table."""
    parts = re.split(r"(?m)^(\w.*)\n=+\n", MANUAL.read_text())
    return {title: text for title, text in zip(parts[1::2], parts[2::2]) if "Connect to" in text}


def tables(text: str) -> list[list[list[str]]]:
    """The rows of each wiring table: pin, name, where it goes, and perhaps the header's pin."""
    bodies = re.split(r"(?m)^==== .*\n", text)[2::3]
    return [[re.split(" {2,}", row) for row in body.splitlines()] for body in bodies]


def section(panel: str) -> tuple[str, list[list[str]]]:
    text = sections()[panel]
    return re.findall(r"dtoverlay=(\S+)", text)[0], tables(text)[0]


def model(line: str, rows: list[list[str]], name: str) -> str:
    properties = [MODELS[line.split(",")[0]]]
    for pattern, key in PROPERTIES.items():
        lines = [TIES.get(wire) or wire.removeprefix("GPIO") for _, pin, wire, *_ in rows
                 if re.fullmatch(pattern, pin) and wire != "nothing"]
        if lines:
            properties.append(f"{key} = <{' '.join(lines)}>;")
    if any(row[1] == "/CS1" for row in rows):
        properties.append("cs-active-low;")
    return ('/dts-v1/;\n/plugin/;\n#include "lcdsim.dtsi"\n'
            f"SIM_GPIO({name}_gpio, 28, {name}_sim: {name} {{ {' '.join(properties)} }};)\n"
            f"gpio: &{name}_gpio {{ }};")


def main(what: str, panel: str, name: str = "") -> None:
    line, rows = section(panel)
    if what == "line":
        print(line)
    elif what == "model":
        print(model(line, rows, name))
    else:
        for number, _, wire, *header in rows:
            if wire.startswith("GPIO"):
                print(number, wire.removeprefix("GPIO"), *header)


if __name__ == "__main__":
    main(*sys.argv[1:])
