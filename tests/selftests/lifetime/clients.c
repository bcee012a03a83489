// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "clients.h"
#include "kms.h"

#define STEPS	3
#define TTY	2

/* With no such node this gives -1, on which every later call fails. */
static int open_node(const char *panel, const char *kind, int flags)
{
	return open(panel_try_node(panel, kind) ?: "", flags);
}

bool client_write(const char *panel)
{
	int fd = open_node(panel, "fb", O_RDWR);
	uint8_t bytes[256];
	bool worked = true;

	for (int i = 0; i < STEPS; i++) {
		random_fill(bytes, sizeof(bytes));
		worked &= pwrite(fd, bytes, sizeof(bytes), random_below(512)) > 0;
		worked &= pread(fd, bytes, sizeof(bytes), 0) > 0;
		if (random_below(2))
			worked &= !fsync(fd);
	}
	close(fd);
	return worked;
}

/* The mapping outlives its file. */
bool client_mmap(const char *panel)
{
	int fd = open_node(panel, "fb", O_RDWR);
	size_t size = 8192;
	uint8_t *map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

	close(fd);
	if (map == MAP_FAILED)
		return false;
	for (int i = 0; i < STEPS; i++) {
		random_fill(map + random_below(size - 64), 64);
		sleep_ms(random_below(40));
	}
	munmap(map, size);
	return true;
}

bool client_mode(const char *panel)
{
	static const unsigned int depths[] = { 1, 8, 16, 32 };
	int fd = open_node(panel, "fb", O_RDWR);
	struct fb_var_screeninfo var;
	bool worked = !ioctl(fd, FBIOGET_VSCREENINFO, &var);

	var.bits_per_pixel = depths[random_below(ARRAY_SIZE(depths))];
	worked &= !ioctl(fd, FBIOPUT_VSCREENINFO, &var);
	worked &= !ioctl(fd, FBIOBLANK, FB_BLANK_POWERDOWN);
	worked &= !ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK);
	close(fd);
	return worked;
}

bool client_console(const char *panel)
{
	const char *node = panel_try_node(panel, "fb");
	int tty = CHECK_SYS(open(format("/dev/tty%d", TTY), O_RDWR | O_NOCTTY));
	int hdmi = CHECK_SYS(open("/dev/fb0", O_RDWR));
	struct fb_con2fbmap map = { TTY, node ? atoi(node + strlen("/dev/fb")) : 0 };
	bool worked = node && !ioctl(hdmi, FBIOPUT_CON2FBMAP, &map);

	CHECK_SYS(ioctl(tty, VT_ACTIVATE, TTY));
	for (int i = 0; i < STEPS && worked; i++)
		dprintf(tty, "line %u\n", random_u32());
	close(hdmi);
	close(tty);
	return worked;
}

bool client_text(const char *panel)
{
	int fd = open_node(panel, "lcd", O_WRONLY);
	bool worked = true;

	/* The flash leaves a timer behind. */
	for (int i = 0; i < STEPS; i++)
		worked &= dprintf(fd, "\033[H\033[L*%u\n", random_u32()) > 0;
	close(fd);
	return worked;
}

bool client_sysfs(const char *panel)
{
	char text[1024];

	file_try_read(panel_path(panel, "text"), text, sizeof(text));
	file_try_write(panel_path(panel, "invert"), random_below(2) ? "1" : "0");
	return !file_try_write(panel_path(panel, "repair"), "1") &&
	       file_try_read(panel_path(panel, "statistics/updates"), text, sizeof(text)) > 0;
}

bool client_drm(const char *panel)
{
	struct kms_buffer buffer;
	struct kms kms;
	bool worked = kms_open(&kms, panel_try_node(panel, "card") ?: "") &&
		      kms_create_buffer(&kms, &buffer, DRM_FORMAT_XRGB8888);

	if (worked) {
		worked = kms_set_mode(&kms, &buffer);
		for (int i = 0; i < STEPS; i++) {
			random_fill(buffer.map + random_below(buffer.size - 64), 64);
			worked &= i % 2 ? kms_flip(&kms, &buffer) :
					  kms_dirty(&kms, &buffer, NULL, 0);
		}
		munmap(buffer.map, buffer.size);
	}
	close(kms.fd);
	return worked;
}
