# SPDX-License-Identifier: GPL-2.0-only
#
# Shared code is compiled into each module, so that every module loads alone.
# Kbuild wants an object to belong to one module, so each gets its own copies:
#
#   $(eval $(call gpiolcd-module,NAME,SOURCES))
#
# SOURCES are relative to drivers/ and have no suffix.

gpiolcd-core := bus/bus bus/lines core/panel core/property core/sysfs
gpiolcd-graphic := graphic/canvas graphic/graphic
gpiolcd-fbdev := graphic/fbdev graphic/fbdev-mode

define gpiolcd-module
$(1)-y += $(patsubst %,$(1)-objects/%.o,$(2))

$$(obj)/$(1)-objects/%.o: $$(src)/../%.c FORCE
	$$(call if_changed_rule,cc_o_c)
endef
