// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <fcntl.h>
#include <glob.h>
#include <libgen.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system.h"

#define STRING_SIZE	4097
#define REFUSAL_MS	200
#define UNLOAD_MS	200000

static int klog_fd = -1;
static char *klog;
static size_t klog_length;

static char *new_string(void)
{
	static char strings[32][STRING_SIZE];
	static unsigned int next;

	return strings[next++ % ARRAY_SIZE(strings)];
}

const char *format(const char *format, ...)
{
	char *text = new_string();
	va_list args;

	va_start(args, format);
	vsnprintf(text, STRING_SIZE, format, args);
	va_end(args);
	return text;
}

static void check_result(long result, const char *action, const char *object)
{
	CHECK_MSG(result >= 0, "cannot %s %s: %s", action, object, strerror(-result));
}

/* Closes @fd and turns the result of the last call on it into the kernel's form. */
static ssize_t close_with(int fd, ssize_t result)
{
	if (result < 0)
		result = -errno;
	close(fd);
	return result;
}

ssize_t file_try_read(const char *path, void *buffer, size_t size)
{
	int fd = open(path, O_RDONLY);
	ssize_t got = 0;
	size_t done = 0;

	if (fd < 0)
		return -errno;
	while (done < size && (got = read(fd, (char *)buffer + done, size - done)) > 0)
		done += got;
	return close_with(fd, got < 0 ? got : (ssize_t)done);
}

size_t file_read(const char *path, void *buffer, size_t size)
{
	ssize_t got = file_try_read(path, buffer, size);

	check_result(got, "read", path);
	return got;
}

const char *file_text(const char *path)
{
	char *text = new_string();
	size_t length = file_read(path, text, STRING_SIZE - 1);

	text[length - (length && text[length - 1] == '\n')] = 0;
	return text;
}

int file_try_write(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY);
	ssize_t done;

	if (fd < 0)
		return -errno;
	done = close_with(fd, write(fd, text, strlen(text)));
	if (done < 0)
		return done;
	return (size_t)done == strlen(text) ? 0 : -EMSGSIZE;
}

void file_write(const char *path, const char *text)
{
	int error = file_try_write(path, text);

	CHECK_MSG(!error, "cannot write \"%s\" to %s: %s", text, path, strerror(-error));
}

bool file_exists(const char *path)
{
	return !access(path, F_OK);
}

int shell(const char *format, ...)
{
	char command[STRING_SIZE];
	va_list args;
	int status;

	va_start(args, format);
	vsnprintf(command, sizeof(command), format, args);
	va_end(args);
	status = CHECK_SYS(system(command));
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

bool expander_takes_lines_singly(void)
{
	return !strncmp(file_text("/proc/sys/kernel/osrelease"), "6.1.", 4);
}

int module_try_load(const char *module)
{
	const char *folder = getenv("GPIOLCD_MODULES") ?: "/lib/modules/gpiolcd";
	int fd = open(format("%s/%s.ko", folder, module), O_RDONLY);
	int error = fd < 0 ? -ENOENT : close_with(fd, syscall(SYS_finit_module, fd, "", 0));

	/* The module is the kernel's own, or needs the symbols of one that is. */
	if (error == -ENOENT)
		return shell("modprobe %s", module) ? -ENOENT : 0;
	return error == -EEXIST ? 0 : error;
}

void module_load(const char *module)
{
	check_result(module_try_load(module), "load", module);
}

int module_try_unload(const char *module)
{
	char *name = strcpy(new_string(), module);

	for (char *dash; (dash = strchr(name, '-'));)
		*dash = '_';
	if (syscall(SYS_delete_module, name, O_NONBLOCK) && errno != ENOENT)
		return -errno;
	return 0;
}

void module_unload(const char *module)
{
	check_result(module_try_unload(module), "unload", module);
}

const char *panel_path(const char *panel, const char *file)
{
	return format("/sys/bus/platform/devices/%s/%s", panel, file);
}

int panel_try_bind(const char *panel, const char *driver)
{
	return file_try_write(format("/sys/bus/platform/drivers/%s/bind", driver), panel);
}

void panel_bind(const char *panel, const char *driver)
{
	check_result(panel_try_bind(panel, driver), "bind", panel);
}

int panel_try_unbind(const char *panel)
{
	return file_try_write(panel_path(panel, "driver/unbind"), panel);
}

void panel_unbind(const char *panel)
{
	if (panel_is_bound(panel))
		check_result(panel_try_unbind(panel), "unbind", panel);
}

bool panel_is_bound(const char *panel)
{
	CHECK_MSG(file_exists(panel_path(panel, "")), "there is no device %s", panel);
	return file_exists(panel_path(panel, "driver"));
}

long long panel_get(const char *panel, const char *file)
{
	const char *text = file_text(panel_path(panel, file));

	CHECK_MSG(isdigit(*text), "%s of %s holds \"%s\"", file, panel, text);
	return strtoll(text, NULL, 0);
}

void panel_set(const char *panel, const char *file, long long value)
{
	file_write(panel_path(panel, file), format("%lld", value));
}

const char *panel_try_node(const char *panel, const char *kind)
{
	bool card = !strcmp(kind, "card");
	const char *class = card ? "drm" : strcmp(kind, "fb") ? "misc" : "graphics";
	const char *node = NULL;
	glob_t found;

	if (!glob(panel_path(panel, format("%s/%s*", class, kind)), 0, NULL, &found))
		node = format("/dev%s%s", card ? "/dri" : "", strrchr(found.gl_pathv[0], '/'));
	globfree(&found);
	return node;
}

const char *panel_node(const char *panel, const char *kind)
{
	const char *node = panel_try_node(panel, kind);

	if (!node) {
		klog_print(panel);
		FAIL("%s has no %s device", panel, kind);
	}
	return node;
}

int panel_open_fb(const char *panel)
{
	return CHECK_SYS(open(panel_node(panel, "fb"), O_RDWR));
}

int panel_open_lcd(const char *panel)
{
	return CHECK_SYS(open(panel_node(panel, "lcd"), O_WRONLY));
}

void panel_print(const char *panel, const char *text)
{
	file_write(panel_node(panel, "lcd"), text);
}

static void klog_open(void)
{
	klog_fd = CHECK_SYS(open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC));
}

/* Appends the new messages to klog, each as a string. */
static void klog_fetch(void)
{
	char record[8192];
	ssize_t length;

	if (klog_fd < 0)
		klog_open();
	/* EPIPE says that the ring overtook us; the next read goes on from its start. */
	while ((length = read(klog_fd, record, sizeof(record) - 1)) > 0 || errno == EPIPE) {
		const char *message;

		if (length <= 0)
			continue;
		record[length] = 0;
		record[strcspn(record, "\n")] = 0;
		message = strchr(record, ';') + 1;
		klog = realloc(klog, klog_length + strlen(message) + 1);
		CHECK(klog);
		klog_length = stpcpy(klog + klog_length, message) + 1 - klog;
	}
}

void klog_mark(void)
{
	if (klog_fd >= 0)
		close(klog_fd);
	klog_length = 0;
	klog_open();
	lseek(klog_fd, 0, SEEK_END);
}

static unsigned int klog_search(const char *text, const char *also, bool print)
{
	unsigned int count = 0;

	klog_fetch();
	for (const char *line = klog; line < klog + klog_length; line += strlen(line) + 1) {
		if (!strstr(line, text) || !strstr(line, also ?: ""))
			continue;
		count++;
		if (print)
			test_note("kernel: %s", line);
	}
	return count;
}

unsigned int klog_count(const char *text, const char *also)
{
	return klog_search(text, also, false);
}

void klog_print(const char *text)
{
	klog_search(text, NULL, true);
}

void panel_check_refusal(const char *panel, const char *driver, const char *complaint)
{
	uint64_t start = now_ns();

	klog_mark();
	CHECK_NE(panel_try_bind(panel, driver), 0);
	CHECK_LE((now_ns() - start) / 1000000, REFUSAL_MS);
	CHECK(!panel_is_bound(panel));
	if (!klog_count(format(" %s: ", panel), complaint)) {
		klog_print(panel);
		FAIL("the log does not say \"%s\"", complaint);
	}
}

static void unload_with_panels(const void *module)
{
	glob_t links;

	/* The console holds on to the module of a framebuffer that it has used. */
	if (!glob(format("/sys/bus/platform/drivers/%s/*/driver", (char *)module), 0, NULL, &links))
		for (size_t i = 0; i < links.gl_pathc; i++)
			panel_unbind(basename(dirname(links.gl_pathv[i])));
	globfree(&links);
	CHECK_WITHIN(!module_try_unload(module), UNLOAD_MS);
}

void module_load_for_test(const char *module)
{
	module_load(module);
	test_defer(unload_with_panels, module);
}
