/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef KS0108_CONTROLLER_H
#define KS0108_CONTROLLER_H

#include "../graphic/graphic.h"
#include "plan.h"

struct ks0108_chip {
	struct gpiolcd_chip wires;
	struct ks0108_plan plan;
};

/* A module made of chips that drive 64x64 pixels each. */
struct ks0108 {
	struct gpiolcd_graphic graphic;
	u32 rs, rw, reset;
	unsigned int chip_count;
	struct ks0108_chip *chips;	/* left to right, then top to bottom */
};

extern const struct gpiolcd_panel_ops ks0108_ops;

#endif
