/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * For a panel on the Pi's own pins. A GPIO request does not stop another driver,
 * such as SPI's, from switching the pin to its function. So the overlay also
 * lists its pins in groups, under a node of the pin controller labelled "claims".
 *
 * The form with brcm,pins is the one that the Pi 5's controller takes too. An
 * optional line goes on the end of a group, which its parameter lengthens. The
 * kernel complains of an empty group, so each begins with a line that is always there.
 */
#ifndef GPIOLCD_OVERLAYS_PI_PINS_H
#define GPIOLCD_OVERLAYS_PI_PINS_H

#define GPIO_CHIP	gpio

/* As inputs, so that no strobe moves before the driver has set its level. */
#define PIN_GROUP(group, list)	group##_pins: group { brcm,pins = <list>; brcm,function = <0>; }

/* These go on the end of a parameter. UNCLAIM names a fragment that shortens a group. */
#define STRING(...)		#__VA_ARGS__
#define CLAIM(group, offset)	, <&group##_pins>, STRING(brcm,pins:offset)
#define CLAIM_NAME		, <&claims>, "name"
#define UNCLAIM(fragment)	, <0>, STRING(=fragment)

#define SHORTER_GROUP(number, group, list)				\
	fragment@number {						\
		target = <&group##_pins>;				\
		short_##group##_pins: __dormant__ { brcm,pins = <list>; };	\
	}

#include "common.h"

/*
 * In the order of the header's pins 15 to 24. Like the graphic overlays'
 * other lines, they are all on the 26-pin header of the first Pi.
 */
#define GRAPHIC_DATA_GPIOS \
	<&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>, \
	<&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 10 GPIO_ACTIVE_HIGH>, \
	<&gpio 9 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>, \
	<&gpio 11 GPIO_ACTIVE_HIGH>, <&gpio 8 GPIO_ACTIVE_HIGH>
#define RESET_PIN	7

/* DB0 to DB5; DB6 and the reset line; DB7 and perhaps the backlight. */
#define GRAPHIC_PIN_GROUPS \
	PIN_GROUP(data, 22 23 24 10 9 25); PIN_GROUP(db6, 11 RESET_PIN); PIN_GROUP(db7, 8)

#endif
