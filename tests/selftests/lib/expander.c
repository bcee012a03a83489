// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <glob.h>
#include <linux/i2c-dev.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "expander.h"

static const char *expander_path(const char *panel, const char *name)
{
	return sim_path(panel, format("expander/%s", name));
}

long long expander_get(const char *panel, const char *name)
{
	return atoll(file_text(expander_path(panel, name)));
}

void expander_set(const char *panel, const char *name, unsigned int value)
{
	file_write(expander_path(panel, name), format("%u", value));
}

void expander_fault(const char *panel, const char *fault, unsigned int byte)
{
	file_write(expander_path(panel, "fault"), format("%s %u", fault, byte));
}

int expander_open(const char *panel, unsigned int address)
{
	glob_t found;
	int fd;

	module_load("i2c-dev");
	CHECK(!glob(format("/sys/devices/platform/%s_i2c_adapter/i2c-*", panel), 0, NULL, &found));
	fd = open(format("/dev%s", strrchr(found.gl_pathv[0], '/')), O_RDWR);
	globfree(&found);
	test_defer_close(CHECK_SYS(fd));
	CHECK_SYS(ioctl(fd, I2C_SLAVE, address));
	return fd;
}

void expander_send(int fd, const uint8_t *bytes, size_t count)
{
	CHECK_EQ(write(fd, bytes, count), count);
}
