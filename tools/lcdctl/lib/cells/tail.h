/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_TAIL_H
#define LCDCTL_TAIL_H

#include <glib.h>

/* The last lines of a stream since its last form feed, in bounded memory. */
struct tail;

/* @encoding is as for decode_text(). */
struct tail *tail_new(int lines, const char *encoding);

/* The bytes may be cut anywhere; none mark the end. What cannot be decoded becomes '?'. */
void tail_feed(struct tail *tail, const char *bytes, size_t count);

/* As from decode_text(). The caller frees it. */
char *tail_text(const struct tail *tail);

#endif
