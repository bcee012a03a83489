#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Read cases.txt. As a program, print the dtoverlay= line of each case."""

import fnmatch
from pathlib import Path
from typing import Iterator

RELEASED = ["hd44780-aux", "hd44780-aux-i2c", "ks0108-lcd", "t6963-lcd"]
OVERLAYS = sorted(file.name.removesuffix("-overlay.dts") for file in
                  Path(__file__).resolve().parents[2].glob("dt-bindings/overlays/*-overlay.dts"))


def cases(file: str = "cases.txt",
          overlays: list[str] = OVERLAYS) -> Iterator[tuple[str, str, set[str]]]:
    for line in (Path(__file__).parent / file).read_text().splitlines():
        if line and not line.startswith("#"):
            pattern, parameters, _, *changes = line.split()
            for overlay in fnmatch.filter(overlays, pattern.rstrip(":")):
                yield overlay, parameters, set(changes)


if __name__ == "__main__":
    print(*OVERLAYS, *(f"{overlay},{parameters}" for overlay, parameters, _ in cases()), sep="\n")
