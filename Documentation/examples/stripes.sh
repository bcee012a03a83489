#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Usage: stripes.sh /dev/fb1. Fills a 128x64 panel with stripes 4 pixels wide.
head -c $((128 * 64 / 8)) /dev/zero | tr '\000' '\017' >"$1"
