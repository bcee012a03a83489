/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GPIOLCD_HD44780_ROMS_H
#define GPIOLCD_HD44780_ROMS_H

#include "../text/unicode.h"

extern const struct text_rom_run hd44780_rom_a00[];
extern const struct text_rom_run hd44780_rom_a02[];
extern const struct text_rom_run hd44780_rom_cyrillic[];
extern const struct text_rom_run hd44780_rom_st7066_0b[];
extern const struct text_rom_run hd44780_rom_ascii[];

#endif
