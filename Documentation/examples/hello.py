# SPDX-License-Identifier: GPL-2.0-only
"""Usage: python3 hello.py /dev/fb1. Greets on a 128x64 panel at 1 bpp."""
import sys

from PIL import Image, ImageDraw

image = Image.new("1", (128, 64))
draw = ImageDraw.Draw(image)
draw.rectangle((0, 0, 127, 63), outline=1)
draw.text((28, 26), "Hello, world", fill=1)

with open(sys.argv[1], "wb") as panel:
    panel.write(image.tobytes("raw", "1;R"))  # "R": the leftmost pixel in bit 0
