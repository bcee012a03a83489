// SPDX-License-Identifier: GPL-2.0-only
/* Looks for an expander on an I2C bus. */

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "i2c-scan.h"
#include "lib/sysfs.h"

#define LOW_ADDRESSES	(0xffULL << 0x20)
/* Only a PCF8574A has these. */
#define HIGH_ADDRESSES	(0xffULL << 0x38)

char *i2c_adapter(const char *node)
{
	for (char **bus = sysfs_glob("/sys/bus/i2c/devices", "i2c-*"); node && *bus; bus++) {
		char *own = realpath(g_strconcat(*bus, "/of_node", NULL), NULL) ?: "";

		/* A controller with other children keeps its chips in a node of their own. */
		if (g_str_equal(node, own) || g_str_equal(node, g_strconcat(own, "/i2c-bus", NULL)))
			return g_path_get_basename(*bus);
	}

	return NULL;
}

bool i2c_scan(const char *adapter, const char *compatible, struct i2c_scan *found)
{
	guint64 addresses = LOW_ADDRESSES | (strstr(compatible, "pcf857") ? HIGH_ADDRESSES : 0);
	int fd = open(g_strconcat("/dev/", adapter, NULL), O_RDWR);
	char byte;

	*found = (struct i2c_scan) { };
	if (fd < 0)
		return false;

	for (unsigned long address = 0; address < 64; address++) {
		if (!(addresses >> address & 1))
			continue;
		if (ioctl(fd, I2C_SLAVE, address))
			found->taken |= 1ULL << address;
		else if (read(fd, &byte, 1) == 1)
			found->answering |= 1ULL << address;
	}
	close(fd);

	return true;
}

char *i2c_list(guint64 addresses)
{
	GString *list = g_string_new(NULL);

	for (unsigned int address = 0; address < 64; address++)
		if (addresses >> address & 1)
			g_string_append_printf(list, "%s%#x", list->len ? ", " : "", address);

	return g_string_free(list, FALSE);
}
