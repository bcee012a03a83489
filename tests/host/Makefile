# SPDX-License-Identifier: GPL-2.0-only
#
# Builds $(O)/NAME_test and $(O)/NAME_fuzz. A file NAME.mk lists their other
# sources, from the top of the checkout, in NAME_test-sources and NAME_fuzz-sources.
# KERNEL_SOURCE is a kernel tree, for kselftest.h.

O ?= ../../build/host
top := ../..
CFLAGS := -O1 -g -Wall -Werror -D_GNU_SOURCE -funsigned-char -fno-sanitize-recover=all \
	  -I$(top)/tools/host -I$(top)/drivers -I$(top) -isystem $(KERNEL_SOURCE)/tools/testing/selftests
headers := $(shell find . $(top)/drivers $(top)/tools/host -name '*.h')

.PHONY: all
all: $(patsubst %.c,$(O)/%,$(wildcard *_test.c))

include $(wildcard *.mk)

.SECONDEXPANSION:
$(O)/%_test: %_test.c $$(addprefix $(top)/,$$($$*_test-sources)) $(headers) $(MAKEFILE_LIST)
	@mkdir -p $(@D)
	gcc $(CFLAGS) -fsanitize=address,undefined -o $@ $(filter %.c,$^) $(LDLIBS)

$(O)/%_fuzz: %_fuzz.c $$(addprefix $(top)/,$$($$*_fuzz-sources)) $(headers) $(MAKEFILE_LIST)
	@mkdir -p $(@D)
	clang $(CFLAGS) -fsanitize=fuzzer,address,undefined -o $@ $(filter %.c,$^)
