# SPDX-License-Identifier: GPL-2.0-only
#
# What goes onto a Pi beside the modules, and the ways to put it there.

BUILD ?= build

overlay-sources := $(wildcard dt-bindings/overlays/*-overlay.dts)
overlay-files := $(overlay-sources:dt-bindings/overlays/%-overlay.dts=$(BUILD)/overlays/%.dtbo)

.PHONY: overlays dt-check

overlays: $(overlay-files)

$(BUILD)/overlays/%.dtbo: dt-bindings/overlays/%-overlay.dts $(wildcard dt-bindings/overlays/*.h \
		dt-bindings/overlays/*.dtsi)
	@command -v dtc >/dev/null || { echo 'No dtc: install device-tree-compiler.' >&2; exit 1; }
	@mkdir -p $(@D)
	cpp -nostdinc -undef -x assembler-with-cpp -o $(@:.dtbo=.dts) $<
	dtc -@ -Wno-unit_address_vs_reg -I dts -O dtb -o $@ $(@:.dtbo=.dts)

dt-check:
	@tools/install-packages cpp device-tree-compiler dt-schema python3-libfdt yamllint
	@$(MAKE) -s overlays
	@tests/overlays/dt-check $(BUILD)/overlays
