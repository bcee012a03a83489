# SPDX-License-Identifier: GPL-2.0-only
#
# Builds the programs of the suites in SUITES (default: all) into O.
# KERNEL_SOURCE is a kernel tree, for kselftest.h.

O ?= ../../build/selftests
SUITES ?= $(filter-out lib,$(patsubst %/,%,$(wildcard */)))
CC := $(CROSS_COMPILE)gcc
CFLAGS := -O2 -g -Wall -Werror -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -pthread -MMD -MP \
	  -Ilib -I../../tools/emu/sim -isystem $(KERNEL_SOURCE)/tools/testing/selftests

objects = $(patsubst %.c,$(O)/%.o,$(filter-out %_test.c,$(wildcard $(1)/*.c)))

.PHONY: all
all: $(patsubst %.c,$(O)/%,$(wildcard $(SUITES:%=%/*_test.c)))

.SECONDARY:
.SECONDEXPANSION:
$(O)/%_test: $(O)/%_test.o $$(call objects,$$(*D)) $(call objects,lib)
	$(CC) -static -s -pthread -o $@ $^ -lm

$(O)/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -c -o $@ $<

-include $(wildcard $(O)/*/*.d)
