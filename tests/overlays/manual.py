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


def section(panel: str) -> tuple[str, list[list[str]]]:
    text = MANUAL.read_text().split(f"\n{panel}\n=")[1]
    line = re.findall(r"dtoverlay=(\S+)", text)[0]
    rows = re.split(r"(?m)^==== .*\n", text)[2].splitlines()
    return line, [re.split(" {2,}", row) for row in rows]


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
