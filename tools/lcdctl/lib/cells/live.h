/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_LIVE_H
#define LCDCTL_LIVE_H

#include <glib.h>

/* Has @take called with what @fd gives, and once with no bytes when that ends. */
void live_read(int fd, void (*take)(const char *bytes, size_t count));

/* Blocks @signals, a list that ends in 0, and has @take called for each that comes. */
void live_catch(const int *signals, void (*take)(int signal));

/* Asks for a frame. All that happens until the frame is due goes into it. */
void live_changed(void);

/* Serves these and GLib's timers, and calls @draw for each frame, until live_stop(). */
void live_run(void (*draw)(void));
void live_stop(void);

#endif
