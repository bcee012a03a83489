#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Usage: dtoverlay.py FOLDER OVERLAY[,PARAMETER[=VALUE]...] [LABEL=OTHER...]

Do to FOLDER/OVERLAY.dtbo what the Pi's firmware does for a dtoverlay= line, and
print the result as the source of a plain overlay. fdtoverlay knows nothing of
parameters, and Debian lacks the Pi's own tool. LABEL=OTHER points references
to a node of the board at another.
"""

import re
import struct
import sys
from dataclasses import dataclass
from pathlib import Path

import libfdt

FIRST_BOARD_PHANDLE = 0x1000
WORDS = {"true": 1, "on": 1, "false": 0, "off": 0}


@dataclass
class Node:
    name: str
    properties: dict[str, bytes]
    children: list["Node"]

    def find(self, path: str) -> "Node":
        node = self
        for name in filter(None, path.split("/")):
            node = next(child for child in node.children if child.name == name)
        return node

    def cell(self, name: str) -> int:
        return int.from_bytes(self.properties[name], "big")

    def set_cell(self, name: str, offset: int, value: int) -> None:
        old = self.properties.get(name, b"").ljust(offset + 4, b"\0")
        self.properties[name] = old[:offset] + struct.pack(">I", value) + old[offset + 4:]


def read_node(fdt: libfdt.Fdt, offset: int) -> Node:
    node = Node(fdt.get_name(offset), {}, [])
    at = fdt.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
    while at >= 0:
        value = fdt.get_property_by_offset(at)
        node.properties[value.name] = bytes(value)
        at = fdt.next_property_offset(at, libfdt.QUIET_NOTFOUND)
    at = fdt.first_subnode(offset, libfdt.QUIET_NOTFOUND)
    while at >= 0:
        node.children.append(read_node(fdt, at))
        at = fdt.next_subnode(at, libfdt.QUIET_NOTFOUND)
    return node


def strings(value: bytes) -> list[str]:
    return value.decode().split("\0")[:-1]


class Overlay:
    def __init__(self, folder: Path, line: str, relabel: dict[str, str] | None = None):
        name, *parameters = line.split(",")
        self.root = read_node(libfdt.Fdt((folder / f"{name}.dtbo").read_bytes()), 0)
        self.overrides = self.root.find("__overrides__").properties
        self.nodes: dict[int, Node] = {}
        self.labels: dict[int, str] = {}
        self._resolve(relabel or {})
        for parameter in parameters:
            name, _, value = parameter.partition("=")
            self._apply(name, value or "true")

    def _resolve(self, relabel: dict[str, str]) -> None:
        for label, path in self.root.find("__symbols__").properties.items():
            node = self.root.find(strings(path)[0])
            self.nodes[node.cell("phandle")] = node
            self.labels[node.cell("phandle")] = label
        fixups = self.root.find("__fixups__").properties
        for phandle, (label, places) in enumerate(fixups.items(), FIRST_BOARD_PHANDLE):
            self.labels[phandle] = relabel.get(label, label)
            for place in strings(places):
                path, name, offset = place.split(":")
                self.root.find(path).set_cell(name, int(offset), phandle)

    def _apply(self, parameter: str, value: str) -> None:
        for phandle, target in re.findall(rb"(?s)(....)([^\0]*)\0", self.overrides[parameter]):
            if phandle == bytes(4):
                self._switch_fragments(target.decode(), value)
            else:
                self._assign(self.nodes[int.from_bytes(phandle, "big")], target.decode(), value)

    @staticmethod
    def _number(value: str) -> int:
        return WORDS[value] if value in WORDS else int(value, 0)

    def _switch_fragments(self, switches: str, value: str) -> None:
        given = bool(self._number(value))
        for switch, number in re.findall(r"(\D)(\d+)", switches):
            active = {"+": True, "-": False, "=": given, "!": not given}[switch]
            body = self.root.find(f"fragment@{number}").children[0]
            body.name = "__overlay__" if active else "__dormant__"

    def _assign(self, node: Node, target: str, value: str) -> None:
        target, _, literal = target.partition("=")
        name, _, offset = target.rstrip("?").partition(":")
        value = literal or value
        if target.endswith("?"):
            node.properties.pop(name, None)
            if self._number(value):
                node.properties[name] = b""
        elif offset:
            node.set_cell(name, int(offset), self._number(value))
            if name == "reg":
                node.name = f"{node.name.split('@')[0]}@{self._number(value):x}"
        elif name == "name":
            node.name = value
        else:
            node.properties[name] = value.encode() + b"\0"

    def _format(self, name: str, value: bytes) -> str:
        if not value:
            return ""
        if re.fullmatch(rb"([ -~]+\0)+", value):
            return ", ".join(f'"{text}"' for text in strings(value))
        if name.endswith("-gpios"):
            return ", ".join(f"<&{self.labels[chip]} {pin} {flags}>"
                             for chip, pin, flags in struct.iter_unpack(">III", value))
        return "<" + " ".join(str(cell) for cell, in struct.iter_unpack(">I", value)) + ">"

    def properties(self, node: Node) -> dict[str, str]:
        return {name: self._format(name, value) for name, value in node.properties.items()
                if name != "phandle"}

    def merge(self) -> dict[str, Node]:
        """Merge fragments that aim at the overlay itself. Return the others by target."""
        remaining = {}
        for fragment in self.root.children:
            if not fragment.name.startswith("fragment@"):
                continue
            body = fragment.children[0]
            if body.name == "__dormant__":
                continue
            if "target-path" in fragment.properties:
                remaining["&{%s}" % strings(fragment.properties["target-path"])[0]] = body
            elif fragment.cell("target") in self.nodes:
                self.nodes[fragment.cell("target")].properties.update(
                    item for item in body.properties.items() if item[0] != "phandle")
            else:
                remaining["&" + self.labels[fragment.cell("target")]] = body
        return remaining

    def _source(self, heading: str, node: Node) -> str:
        text = heading + " {\n"
        for name, value in self.properties(node).items():
            text += f"{name} = {value};\n" if value else f"{name};\n"
        for child in node.children:
            text += self._source(f"{self.labels[child.cell('phandle')]}: {child.name}", child)
        return text + "};\n"

    def source(self) -> str:
        return "/dts-v1/;\n/plugin/;\n" + "".join(self._source(*item)
                                                  for item in self.merge().items())


if __name__ == "__main__":
    others = dict(pair.split("=") for pair in sys.argv[3:])
    print(Overlay(Path(sys.argv[1]), sys.argv[2], others).source())
