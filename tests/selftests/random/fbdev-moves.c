// SPDX-License-Identifier: GPL-2.0-only
/* Files and mappings of /dev/fbN, which a player keeps across unbinds. */
#include <fcntl.h>
#include <linux/fb.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "moves.h"

#define PAGE		4096
#define MAX_PAGES	5

static int files[2] = { -1, -1 };
static struct mapping {
	uint8_t *start;
	size_t size;
} mappings[2];
static uint8_t bytes[MAX_PAGES * PAGE];
static sigjmp_buf after_fault;

static bool fb_close(void)
{
	int *file = &ANY_OF(files), old = *file;

	*file = -1;
	return !close(old);
}

static int some_file(void)
{
	int *file = &ANY_OF(files);

	if (*file < 0)
		*file = open_node(round_panel, "fb", random_below(8) ? O_RDWR : O_RDONLY);
	return *file;
}

/* Small numbers are as likely as large ones. */
static size_t some_bytes(void)
{
	return random_below(sizeof(bytes) >> random_below(12));
}

static bool fb_write_bytes(void)
{
	size_t count = some_bytes();

	random_fill(bytes, count);
	return pwrite(some_file(), bytes, count, random_below(2) ? some_bytes() : 0) > 0;
}

static bool fb_read_bytes(void)
{
	return pread(some_file(), bytes, some_bytes(), some_bytes()) > 0;
}

static bool fb_fsync(void)
{
	return !fsync(some_file());
}

static bool fb_put_mode(void)
{
	static const uint32_t activations[] = {
		FB_ACTIVATE_NOW, FB_ACTIVATE_FORCE, FB_ACTIVATE_TEST, FB_ACTIVATE_ALL,
		FB_ACTIVATE_NXTOPEN,
	};
	struct fb_var_screeninfo var = { };
	int file = some_file();

	ioctl(file, FBIOGET_VSCREENINFO, &var);
	if (!random_below(4))
		random_fill(&var, sizeof(var));
	var.bits_per_pixel = random_below(2) ? 1 << random_below(6) : random_below(40);
	var.activate = ANY_OF(activations);
	return !ioctl(file, FBIOPUT_VSCREENINFO, &var);
}

static bool fb_pan(void)
{
	struct fb_var_screeninfo var = { .yoffset = !random_below(4) };

	return !ioctl(some_file(), FBIOPAN_DISPLAY, &var);
}

static bool fb_blank(void)
{
	return !ioctl(some_file(), FBIOBLANK, random_below(2) * random_below(5));
}

static bool fb_put_colours(void)
{
	uint16_t levels[32];
	struct fb_cmap colours = { random_below(20), random_below(32), levels, levels, levels };

	random_fill(levels, sizeof(levels));
	return !ioctl(some_file(), FBIOPUTCMAP, &colours);
}

static int some_protection(void)
{
	return random_below(3) ? PROT_READ | PROT_WRITE : PROT_READ;
}

static bool map_anew(void)
{
	struct mapping *mapping = &ANY_OF(mappings);
	int flags = (random_below(3) ? MAP_SHARED : MAP_PRIVATE) | random_below(2) * MAP_POPULATE;
	size_t size = (1 + random_below(MAX_PAGES)) * PAGE;
	void *start = mmap(NULL, size, some_protection(), flags, some_file(),
			   !random_below(4) * random_below(MAX_PAGES) * PAGE);

	if (start == MAP_FAILED)
		return false;
	munmap(mapping->start, mapping->size);
	*mapping = (struct mapping) { start, size };
	return true;
}

/* Some whole pages of a mapping; none if there is no mapping yet. */
static struct mapping some_pages(void)
{
	struct mapping all = ANY_OF(mappings);
	size_t pages = all.size / PAGE, first = random_below(pages);

	if (!pages)
		return all;
	pages = 1 + random_below(pages - first);
	return (struct mapping) { all.start + first * PAGE, pages * PAGE };
}

static void leave_fault(int signal)
{
	siglongjmp(after_fault, 1);
}

/* A mapping may be read-only, or reach beyond the buffer. */
static bool map_touch(void)
{
	static bool worked;
	struct mapping part = some_pages();

	worked = false;
	signal(SIGBUS, leave_fault);
	signal(SIGSEGV, leave_fault);
	if (!sigsetjmp(after_fault, 1) && part.size) {
		if (random_below(3))
			random_fill(part.start + random_below(part.size - 64), 64);
		else
			memcpy(bytes, part.start, part.size);
		worked = true;
	}
	signal(SIGBUS, SIG_DFL);
	signal(SIGSEGV, SIG_DFL);
	return worked;
}

/* Other memory takes the place of the pages, so that the range stays this mapping's. */
static bool map_unmap_part(void)
{
	struct mapping part = some_pages();

	return mmap(part.start, part.size, PROT_READ | PROT_WRITE,
		    MAP_FIXED | MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) != MAP_FAILED;
}

static bool map_protect(void)
{
	struct mapping part = some_pages();

	return part.size && !mprotect(part.start, part.size, some_protection());
}

static bool map_advise(void)
{
	static const int advice[] = {
		MADV_DONTNEED, MADV_WILLNEED, MADV_COLD, MADV_PAGEOUT, MADV_POPULATE_WRITE,
	};
	struct mapping part = some_pages();

	return part.size && !madvise(part.start, part.size, ANY_OF(advice));
}

static bool map_sync_or_lock(void)
{
	struct mapping part = some_pages();

	return part.size && !(random_below(2) ? msync(part.start, part.size, MS_SYNC) :
						mlock(part.start, part.size));
}

/* The kernel then takes the page faults itself, in the middle of a call to the same panel. */
static bool map_as_buffer(void)
{
	struct mapping part = some_pages();
	int lcd;
	bool worked;

	if (random_below(2))
		return (random_below(2) ? pwrite(some_file(), part.start, part.size, 0) :
					  pread(some_file(), part.start, part.size, 0)) > 0;
	lcd = open_node(round_panel, "lcd", O_WRONLY);
	worked = write(lcd, part.start, part.size / 16) > 0;
	close(lcd);
	return worked;
}

const struct move fbdev_moves[] = {
	MOVE(fb_close, 8), MOVE(fb_write_bytes, 6), MOVE(fb_read_bytes, 2),
	MOVE(fb_fsync, 2), MOVE(fb_put_mode, 4), MOVE(fb_pan, 3), MOVE(fb_blank, 3),
	MOVE(fb_put_colours, 3), MOVE(map_anew, 8), MOVE(map_touch, 10), MOVE(map_unmap_part, 2),
	MOVE(map_protect, 2), MOVE(map_advise, 3), MOVE(map_sync_or_lock, 2),
	MOVE(map_as_buffer, 4),
	{ }
};
