#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Write font-table.h and unicode-table.h beside this script.

Needs Debian's xfonts-base and pcf2bdf. With --show, draw the font instead.
"""

import argparse
import re
import subprocess
import unicodedata
from pathlib import Path
from typing import Iterator

SOURCE_FONT = "/usr/share/fonts/X11/misc/6x10.pcf.gz"
ROWS = 8


def span(first: int, last: int) -> str:
    return "".join(map(chr, range(first, last + 1)))


def pairs(text: str) -> dict[str, str]:
    return {word[0]: word[1] for word in text.split()}


# These look like another character, so they spend no slot of their own.
LOOK_ALIKES = pairs("""
    АA ВB ЕE КK МM НH ОO РP СC ТT ХX аa еe оo рp сc уy хx ЅS ѕs ІI іi ЈJ јj
    ЁË ёë ЇÏ їï ĐÐ ĸк ΑA ΒB ΓГ ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΠП ΡP ΤT ΥY ΦФ ΧX οo
    μµ \u2126Ω \u212aK \u212bÅ ‐- ‑- ‒- –- —- ―- −- \xad- ‘' ’' ‚, ′' ʼ' “" ”"
    „" ″" ‹< ›> ∙· ⋅· ⁄/ ∕/ ─- │| ȘŞ șş ȚŢ țţ
""") | dict.fromkeys("\xa0\u202f\u205f\u3000" + span(0x2000, 0x200a), " ")

# The nearest plain character, where dropping an accent does not give it.
TRANSLITERATIONS = pairs(r"""
    \/ {( }) |! ~- ¡! ¢c £L ¤* ¥Y ¦| §S ¨" ©c ªa «< ¬- ®R ¯- °o ±+ ²2 ³3 ´'
    µu ¶P ·. ¸, ¹1 ºo »> ÆA ÐD ×x ØO ÞP ßs æa ðd ÷/ øo þp đd ĦH ħh ıi ĲJ ĳj
    ĿL ŀl ŁL łl ŉn ŊN ŋn ŒO œo ŦT ŧt ſs БB ГG ДD ЖZ ЗZ ИI ЙJ ЛL ПP УU ФF ЦC
    ЧC ШS ЩS Ъ" ЫY Ь' ЭE ЮU ЯA бb вv гg дd жz зz иi йj кk лl мm нn пp тt фf
    цc чc шs щs ъ" ыy ь' эe юu яa ЄE єe ҐГ ґг ЂD ђd ЉЛ љл ЊН њн ЋC ћc ЏЦ џц
    αa βb δd εe λl πp σs τt ωw ΔD ΣS ΩO €E №N •* …. ←< ↑^ →> ↓v ↔- ↕| ≤< ≥>
    ▲^ ▶> ▼v ◀< ■# □o ○o ●* ♥* ✓v ▀" ▁_ ▂_ ▃_ ▄_ ▅█ ▆█ ▇█ █# ▊█ ▋█ ▍| ▎|
    ▐| ░. ▒: ▓# ▔- ▕|
""")

# Eighths of a cell five dots wide that come out as a neighbour does.
LOOK_ALIKES |= pairs("▉▊ ▌▋ ▏▎")

# Model-made drawings, for what the source lacks or the cut to eight rows spoils.
DRAWINGS = {
    "¼": "101012160a0f0200", "½": "1010161102040700", "¾": "1808180a1e070200",
    "Ĝ": "040a0f1013110f00", "ĝ": "040a0f11110f010e", "ğ": "0a040f11110f010e",
    "ġ": "04000f11110f010e", "ģ": "02040f11110f010e", "Ġ": "04000f1013110f00",
    "Å": "040a040e111f1100", "Ö": "110e111111110e00", "Й": "1511131519111100",
    "Ź": "02041f0204081f00", "Ż": "04001f0204081f00", "Ž": "0a041f0204081f00",
    "▶": "080c0e0f0e0c0800", "◀": "02060e1e0e060200", "✓": "000103161c080000",
}

FONT_CHARS = sorted(
    set(span(0x20, 0x7e) + span(0xa1, 0x17f) + "ЃЌЎѓќў").union(TRANSLITERATIONS)
    - set(LOOK_ALIKES))


def read_source_font() -> dict[str, list[int]]:
    bdf = subprocess.run(["pcf2bdf", SOURCE_FONT], check=True, capture_output=True,
                         encoding="latin-1").stdout
    found = re.findall(r"ENCODING (\d+)\n.*?BITMAP\n(.*?)ENDCHAR", bdf, re.DOTALL)
    return {chr(int(code)): [int(row, 16) >> 3 for row in rows.split()] for code, rows in found}


def drop_a_row(rows: list[int]) -> list[int]:
    """Shorten the longest stretch of equal rows; failing that, close a gap or cut the end."""
    def loss(i: int) -> tuple[int, bool, int]:
        repeats = next((n for n, row in enumerate(rows[i:]) if row != rows[i]), len(rows) - i)
        return -repeats, rows[i] != 0, -i

    i = min(range(len(rows)), key=loss)
    return rows[:i] + rows[i + 1:]


def fit(rows: list[int]) -> list[int]:
    """The source has eight rows down to the baseline and two below; a cell has seven and one."""
    body, tail = rows[:8], rows[8:]
    if tail[1]:
        # Keep a descender's shape, and let the letter rise or shrink to make room.
        rows = rows[1:] if not rows[0] else drop_a_row(rows)
        return drop_a_row(rows)
    return (drop_a_row(body) if body[0] else body[1:]) + tail[:1]


def block(char: str) -> list[int] | None:
    """Block elements fill the cell, so that bars join up."""
    code = ord(char)
    if 0x2581 <= code <= 0x2588:
        return [0x1f * (row >= 0x2588 - code) for row in range(ROWS)]
    if 0x2589 <= code <= 0x258f:
        return [0x1f & ~(0x1f >> int((0x2590 - code) * 5 / 8 + 0.5))] * ROWS
    return {
        "▀": [0x1f] * 4 + [0] * 4, "▐": [0x03] * 8, "▔": [0x1f] + [0] * 7, "▕": [0x01] * 8,
        "░": [0x11, 0x04] * 4, "▒": [0x15, 0x0a] * 4, "▓": [0x0e, 0x1b] * 4,
    }.get(char)


def font() -> dict[str, list[int]]:
    source = read_source_font()
    drawn = {char: list(bytes.fromhex(rows)) for char, rows in DRAWINGS.items()}
    return {char: drawn.get(char) or block(char) or fit(source[char]) for char in FONT_CHARS}


def compositions() -> Iterator[tuple[int, ...]]:
    for char in span(0xc0, 0x4ff) + span(0x1e00, 0x1eff):
        parts = unicodedata.decomposition(char).split()
        if len(parts) == 2 and unicodedata.is_normalized("NFC", char) and "<" not in parts[0]:
            yield ord(char), int(parts[0], 16), int(parts[1], 16)


def code_table(declaration: str, entries: list[tuple[int, ...]], per_line: int) -> str:
    cells = ["{ " + ", ".join(f"0x{n:04x}" for n in entry) + " }," for entry in sorted(entries)]
    lines = ["\t" + " ".join(cells[i:i + per_line]) for i in range(0, len(cells), per_line)]
    return f"\nstatic const struct {declaration}[] = {{\n" + "\n".join(lines) + "\n};\n"


def write_header(name: str, credit: str, body: str) -> None:
    Path(__file__).with_name(name).write_text(
        "/* SPDX-License-Identifier: GPL-2.0-only */\n"
        f"/*\n * Generated by generate-tables.py.\n * {credit}\n */\n{body}", encoding="utf-8")


def write_tables() -> None:
    glyphs = "".join(
        f"\t{{ 0x{ord(char):04x}, {{ {', '.join(f'0x{row:02x}' for row in rows)} }} }},"
        f" /* {char} */\n" for char, rows in font().items())
    write_header("font-table.h", "Cut down from X.Org's public-domain misc-fixed 6x10 font.",
                 f"\nstatic const struct text_glyph text_font[] = {{\n{glyphs}}};\n")

    substitutes = TRANSLITERATIONS | LOOK_ALIKES
    write_header(
        "unicode-table.h", "The compositions are from the Unicode Character Database.",
        code_table("text_composition text_compositions", list(compositions()), 3) +
        code_table("text_substitute text_substitutes",
                   [tuple(map(ord, pair)) for pair in substitutes.items()], 4))


def show() -> None:
    glyphs = list(font().items())
    for start in range(0, len(glyphs), 12):
        line = glyphs[start:start + 12]
        print("".join(f"{char:7}" for char, _ in line))
        for y in range(ROWS):
            print("  ".join(f"{rows[y]:05b}" for _, rows in line).translate({48: "·", 49: "█"}))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--show", action="store_true", help="draw the font in the terminal")
    if parser.parse_args().show:
        show()
    else:
        write_tables()
