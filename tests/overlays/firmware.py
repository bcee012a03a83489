#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Usage: firmware.py FOLDER

Read FOLDER/config.txt as the firmware of a Pi 3 does, by Raspberry Pi's
documentation, and print what follows dtoverlay= for each overlay that it loads.
"""

import re
import subprocess
import sys
from pathlib import Path

LINE_MAX = 98
HOLDS = {"all", "pi3"}


def lines(folder, name, seen):
    if name in seen or not (folder / name).exists():
        return
    for line in (folder / name).read_bytes().removeprefix(b"\xef\xbb\xbf").splitlines():
        line = line[:LINE_MAX].decode("latin-1").strip()
        if line.startswith("include "):
            yield from lines(folder, line.split()[1], seen | {name})
        else:
            yield line


def offers(folder, overlay, parameter):
    file = folder / "overlays" / (re.split("[,:]", overlay)[0] + ".dtbo")
    names = subprocess.run(["fdtget", "-p", file, "/__overrides__"], capture_output=True).stdout
    return parameter.encode("latin-1") in names.split()


def boot(folder):
    """The overlays with their parameters, and the board's parameters."""
    overlays, board, filters = [""], {}, {}
    for line in lines(folder, "config.txt", set()):
        key, _, value = line.partition("=")
        if line == "[all]":
            filters = {}
        elif line.startswith("["):
            name = line.strip("[]")
            filters["model" if re.match(r"(pi|cm)\d", name) else name] = name in HOLDS
        elif not all(filters.values()):
            continue
        elif key == "dtoverlay":
            overlays.append(value)
        elif key in ("dtparam", "device_tree_param"):
            for parameter in value.split(","):
                name, _, setting = parameter.partition("=")
                if overlays[-1] and offers(folder, overlays[-1], name):
                    overlays[-1] += "," + parameter
                else:
                    board[name] = "on" if re.match("(1|yes|true|on|$)", setting) else setting
    return list(filter(None, overlays)), board


if __name__ == "__main__":
    print(*boot(Path(sys.argv[1]))[0], sep="\n")
