/* SPDX-License-Identifier: GPL-2.0-only */
/* Files, modules, a panel's driver and device nodes, and the kernel log. */
#ifndef LCDTEST_SYSTEM_H
#define LCDTEST_SYSTEM_H

#include "runner.h"

/* Strings that this library returns last until 32 more have been made. */
__printf(1, 2) const char *format(const char *format, ...);

ssize_t file_try_read(const char *path, void *buffer, size_t size);
size_t file_read(const char *path, void *buffer, size_t size);
const char *file_text(const char *path);	/* up to 4 KB, less one final newline */
int file_try_write(const char *path, const char *text);
void file_write(const char *path, const char *text);
bool file_exists(const char *path);
/* Runs a shell command; returns its exit status. */
int __printf(1, 2) shell(const char *format, ...);
/* Linux 6.1's gpio-pcf857x spends an I2C transfer on each line that moves or is read. */
bool expander_takes_lines_singly(void);

/* From GPIOLCD_MODULES or /lib/modules/gpiolcd, else by modprobe. Loading twice is fine. */
void module_load(const char *module);
/* The same until the test ends, when its panels are unbound too. */
void module_load_for_test(const char *module);
int module_try_load(const char *module);
void module_unload(const char *module);		/* fine if it is not loaded */
int module_try_unload(const char *module);

/* A driver has its module's name. */
void panel_bind(const char *panel, const char *driver);
int panel_try_bind(const char *panel, const char *driver);
void panel_unbind(const char *panel);		/* fine if it is not bound */
int panel_try_unbind(const char *panel);
bool panel_is_bound(const char *panel);
/* Binding must fail at once, and the log must have @complaint about the panel. */
void panel_check_refusal(const char *panel, const char *driver, const char *complaint);

/* @file is relative to the platform device: "repair", "statistics/timeouts". */
const char *panel_path(const char *panel, const char *file);
long long panel_get(const char *panel, const char *file);
void panel_set(const char *panel, const char *file, long long value);

/* "/dev/fb1", "/dev/lcd", "/dev/dri/card0". @kind is "fb", "lcd" or "card". */
const char *panel_node(const char *panel, const char *kind);
const char *panel_try_node(const char *panel, const char *kind);	/* or NULL */
/* The caller closes these, or passes them to test_defer_close(). */
int panel_open_fb(const char *panel);		/* O_RDWR */
int panel_open_lcd(const char *panel);		/* O_WRONLY */
/* Opens the panel's /dev/lcd, writes @text in one write() and closes it. */
void panel_print(const char *panel, const char *text);

/* Searches cover the kernel's messages since the last mark; at first, since boot. */
void klog_mark(void);
/* The number of lines that hold both strings; @also may be NULL. */
unsigned int klog_count(const char *text, const char *also);
void klog_print(const char *text);	/* the lines that hold @text, as notes */

#endif
