// SPDX-License-Identifier: GPL-2.0-only
/* Usage: diagonal /dev/fb1. Draws a line on a panel at 1 bpp. */
#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	int fd = open(argc > 1 ? argv[1] : "/dev/fb1", O_RDWR);
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	unsigned char *frame;

	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		err(1, "cannot use the framebuffer");

	frame = mmap(NULL, fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (frame == MAP_FAILED)
		err(1, "cannot map the framebuffer");

	memset(frame, 0, fix.line_length * var.yres);
	for (unsigned int x = 0; x < var.xres; x++) {
		unsigned int y = x * var.yres / var.xres;

		frame[y * fix.line_length + x / 8] |= 1 << x % 8;
	}

	return fsync(fd);	/* returns when the glass shows it */
}
