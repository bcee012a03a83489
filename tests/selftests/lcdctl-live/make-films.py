#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Make animations for "lcdctl show", and as N.want the PBMs of their frames."""

import random

from PIL import Image

random.seed(1)
frames = [Image.frombytes("1", (128, 64), random.randbytes(1024)) for _ in range(100)]
for number in 0, 1, 2, 99:
    frames[number].save(f"{number}.want", "PPM")
first, *rest = (frame.convert("L") for frame in frames)
for suffix in "gif", "webp":
    first.save(f"slow.{suffix}", save_all=True, append_images=rest[:2], lossless=True,
               duration=[1000, 3000, 2000])
first.save("fast.gif", save_all=True, append_images=rest, duration=20)
