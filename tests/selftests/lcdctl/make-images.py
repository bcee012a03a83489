#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Make the files for "lcdctl show", and as *.want the PBMs of what the glass should show."""

import random
import struct
import zlib
from pathlib import Path

from PIL import Image, ImageChops

GLASS = (128, 64)
EXIF_ORIENTATION = 0x112


def want(name, image, at=(0, 0)):
    glass = Image.new("1", GLASS, 1)
    glass.paste(image, at)
    glass.save(f"{name}.want", "PPM")


def enlarged(image, factor):
    return image.resize((image.width * factor, image.height * factor), Image.NEAREST)


def noise(width, height):
    return Image.frombytes("1", (width, height), random.randbytes(width * height // 8))


def with_size(png, width, height):
    header = b"IHDR" + struct.pack(">II", width, height) + png[24:29]
    return png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:]


random.seed(1)
card = noise(*GLASS)
want("card", card)
want("inverted", ImageChops.invert(card))
card.transpose(Image.ROTATE_90).save("portrait.png")
for suffix in "png", "bmp", "gif", "pbm":
    card.save(f"card.{suffix}")
card.convert("RGB").save("card.jpg", quality=100)
Path("plain.pbm").write_text("P1\n# a comment\n128 64\n" +
                             "".join("0 " if pixel else "1\n" for pixel in card.getdata()))
enlarged(card, 3).save("large.png")

blocks = enlarged(noise(16, 8), 8)
want("blocks", blocks)
enlarged(blocks, 16).convert("L").save("huge.jpg")
exif = Image.Exif()
exif[EXIF_ORIENTATION] = 6
blocks.transpose(Image.ROTATE_90).convert("L").save("phone.jpg", exif=exif)

icon = noise(16, 16)
icon.save("icon.png")
want("icon", enlarged(icon, 4), (32, 0))
clear = Image.new("RGBA", GLASS, "black")
clear.putalpha(ImageChops.invert(card))
clear.save("transparent.png")
Image.new("L", GLASS, 191).save("grey.png")
want("blank", Image.new("1", GLASS, 1))
Path("gradient.raw").write_bytes(b"".join(struct.pack("<H", x // 4 * 0x841)
                                          for _ in range(64) for x in range(128)))

for suffix in "png", "jpg", "bmp", "gif", "pbm":
    whole = Path(f"card.{suffix}").read_bytes()
    Path(f"cut.{suffix}").write_bytes(whole[:len(whole) // 2])
Path("absurd.png").write_bytes(with_size(Path("card.png").read_bytes(), 100000, 100000))
Path("absurd.pbm").write_bytes(b"P4\n60000 60000\n" + bytes(1000))
Path("absurd.gif").write_bytes(b"GIF89a\xff\xff\xff\xff" + Path("card.gif").read_bytes()[10:])
