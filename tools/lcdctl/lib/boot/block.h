/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_BLOCK_H
#define LCDCTL_BLOCK_H

#include "entry.h"

/* Ends config.txt with a panel's lines, in place of its earlier ones. */
void block_write(struct config *config, const struct entry *entry, bool switch_clashes_off);

/* Takes a panel's lines out, and switches on again what was switched off for it. */
void block_remove(struct config *config, const char *panel);

#endif
