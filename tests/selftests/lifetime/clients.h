/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Programs that use a panel for a moment. The panel may go at any point, so each takes
 * errors in its stride, and returns whether all that it tried worked.
 */
#ifndef CLIENTS_H
#define CLIENTS_H

#include "lcdtest.h"

bool client_write(const char *panel);
bool client_mmap(const char *panel);
bool client_mode(const char *panel);
bool client_console(const char *panel);
bool client_text(const char *panel);
bool client_sysfs(const char *panel);
bool client_drm(const char *panel);

#endif
