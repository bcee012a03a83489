/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HD44780_LAYOUT_H
#define HD44780_LAYOUT_H

#include "controller.h"

u8 hd44780_function(const struct hd44780 *lcd);
void hd44780_lay_out(struct hd44780 *lcd, const struct hd44780_chip *chip);

#endif
