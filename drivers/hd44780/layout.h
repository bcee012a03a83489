/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_HD44780_LAYOUT_H
#define GPIOLCD_HD44780_LAYOUT_H

#include "hd44780.h"

u8 hd44780_function(const struct hd44780 *hd);
void hd44780_lay_out(struct hd44780 *hd, const struct hd44780_chip *chip);

#endif
