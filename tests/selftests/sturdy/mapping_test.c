// SPDX-License-Identifier: GPL-2.0-only
/* Each kind of mapping leaves its pages fit to be freed, before or after an unbind. */
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "panel.h"

#define MAPPED "roomy"

static uint8_t *map;
static size_t size;

static void read_all(const void *unused)
{
	for (size_t i = 0; i < size; i += 1024)
		CHECK_EQ(map[i], 0);
}

static void write_privately(const void *unused)
{
	memset(map, 0xff, size);
	sleep_ms(100);
	CHECK_EQ(sim_lit_pixels(MAPPED), 0);
}

static void read_in_a_child(const void *unused)
{
	test_join(test_fork(read_all, NULL));
}

static void unmap_the_middle(const void *unused)
{
	read_all(NULL);
	CHECK_GE(size, 3 * getpagesize());
	CHECK_SYS(munmap(map + getpagesize(), getpagesize()));
	map[0] = 0;
}

static void write_after_reading(const void *unused)
{
	read_all(NULL);
	CHECK_SYS(mprotect(map, size, PROT_READ | PROT_WRITE));
	CHECK_SYS(madvise(map, size, MADV_DONTNEED));
	memset(map, 0xff, 4);
	CHECK_WITHIN(sim_lit_pixels(MAPPED) == 1, 500);
}

static const struct kind {
	const char *name;
	int protection, flags;
	void (*use)(const void *unused);
} kinds[] = {
	{ "read-only", PROT_READ, MAP_SHARED, read_all },
	{ "private", PROT_READ, MAP_PRIVATE | MAP_POPULATE, read_all },
	{ "private and written", PROT_READ | PROT_WRITE, MAP_PRIVATE, write_privately },
	{ "forked", PROT_READ | PROT_WRITE, MAP_SHARED, read_in_a_child },
	{ "partly unmapped", PROT_READ | PROT_WRITE, MAP_SHARED, unmap_the_middle },
	{ "made writable", PROT_READ, MAP_SHARED, write_after_reading },
};

static void use_and_unbind(const struct kind *kind, bool unbind_first)
{
	int fd = panel_open_fb(MAPPED);
	struct fb_fix_screeninfo fix;

	test_context("%s, unbinding %s", kind->name, unbind_first ? "first" : "last");
	klog_mark();
	CHECK_SYS(ioctl(fd, FBIOGET_FSCREENINFO, &fix));
	size = fix.smem_len;
	map = mmap(NULL, size, kind->protection, kind->flags, fd, 0);
	close(fd);
	CHECK(map != MAP_FAILED);
	kind->use(NULL);
	if (unbind_first)
		panel_unbind(MAPPED);
	CHECK_SYS(munmap(map, size));
	panel_unbind(MAPPED);
	CHECK_EQ(klog_count("Bad page", NULL), 0);
}

static void pages_are_freed_clean(const void *module)
{
	drive_with(module);
	for (size_t i = 0; i < 2 * ARRAY_SIZE(kinds); i++) {
		use_and_unbind(&kinds[i / 2], i % 2);
		panel_bind(MAPPED, module);
	}
}

TEST_MAIN(TEST_ON(pages_are_freed_clean, "t6963fb"),
	  TEST_ON(pages_are_freed_clean, "t6963drm"))
