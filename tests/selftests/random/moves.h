/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a player can do. Others may take the panel away at any point, so a move
 * takes errors in its stride, and returns whether it worked.
 */
#ifndef RANDOM_MOVES_H
#define RANDOM_MOVES_H

#include "lcdtest.h"

#define TEXT_PANEL	"letters"
#define TEXT_MODULE	"hd44780-auxdisplay"
#define TERMINALS	3

struct move {
	const char *name;
	bool (*play)(void);
	unsigned int weight;
};

#define MOVE(function, weight)	{ #function, function, weight }
#define ANY_OF(array) \
	(*({ typeof(array) *all = &(array); &(*all)[random_below(ARRAY_SIZE(*all))]; }))

/* The graphic panel of this round, and its driver. */
extern const char *round_panel, *round_module;
/*
 * A round either rotates consoles or changes their fonts. Given both, the console
 * of Linux 6.12 reads beyond its copy of the rotated font, whatever the driver.
 */
extern bool round_rotates;

/* Each ends with an empty entry. */
extern const struct move fbdev_moves[], drm_moves[], console_moves[], device_moves[];

/* Gives -1, on which every later call fails, if the panel has no such node. */
int open_node(const char *panel, const char *kind, int flags);
/* Has the terminals stop drawing, or go on. */
void silence_consoles(bool silent);

#endif
