/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the overlays share. Each labels its panel's node "lcd".
 *
 * A parameter's ":N" is a byte offset. Line i of a *-gpios property has its
 * pin at 12i + 4 and its flags at 12i + 8.
 *
 * Only dormant fragments that aim at "lcd" have labels. On an active one, the
 * label would replace the node's phandle when fdtoverlay or U-Boot merges it.
 */
#ifndef GPIOLCD_OVERLAYS_COMMON_H
#define GPIOLCD_OVERLAYS_COMMON_H

/* As in dt-bindings/gpio/gpio.h, so that no kernel headers are needed. */
#define GPIO_ACTIVE_HIGH	0
#define GPIO_ACTIVE_LOW		1

/* A pin that a parameter must set. None has this number, so the probe says if not. */
#define UNSET	255

/*
 * In the order of the header's pins 15 to 24. Like the graphic overlays'
 * other lines, they are all on the 26-pin header of the first Pi.
 */
#define GRAPHIC_DATA_GPIOS \
	<&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>, \
	<&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 10 GPIO_ACTIVE_HIGH>, \
	<&gpio 9 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>, \
	<&gpio 11 GPIO_ACTIVE_HIGH>, <&gpio 8 GPIO_ACTIVE_HIGH>

#endif
