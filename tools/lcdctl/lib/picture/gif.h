/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_GIF_H
#define LCDCTL_GIF_H

#include <glib.h>

/* A file of another format has no frames, and is left alone. */
unsigned int gif_count_frames(const GString *file);
void gif_keep_first_frame(GString *file);

#endif
