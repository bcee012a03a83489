# SPDX-License-Identifier: GPL-2.0-only
text-runner := tests/selftests/lib/runner.c
text-screen := $(patsubst %,drivers/text/terminal/%.c,escape parser screen sequences slots unicode) \
	       drivers/hd44780/roms.c tests/host/text-rig.c

text_test-sources := $(text-screen) $(text-runner)
text_fuzz-sources := $(text-screen)
text-unicode_test-sources := $(text-screen) $(text-runner)
text-terminal_test-sources := $(text-screen) $(text-runner)
text-plan_test-sources := drivers/hd44780/plan.c $(text-runner)

$(O)/text-terminal_test: LDLIBS += -lvterm
$(O)/text-terminal_test $(O)/text-unicode_test: | text-packages

.PHONY: text-packages
text-packages:
	@$(top)/tools/install-packages libvterm-dev locales ncurses-base ncurses-bin
