/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TEXT_SUITE_H
#define TEXT_SUITE_H

#include "lcdtest.h"

#define DRIVER "hd44780-auxdisplay"

/* Loads the driver, and brings a panel to its start state with its counters at zero. */
void text_begin(const char *panel);
/* Every row's codes, less trailing spaces, joined by '|'. */
const char *text_rows(const char *panel);
/* Valid until the next call. */
const struct sim_cell *text_cell(const char *panel, unsigned int x, unsigned int y);
/* "x,y" of each cell that shows the cursor. */
const char *text_cursors(const char *panel);

#endif
