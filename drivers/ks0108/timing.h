/* SPDX-License-Identifier: GPL-2.0-only */
/* The KS0108's times, in nanoseconds. Documentation/timing.rst names the sources in full. */
#ifndef KS0108_TIMING_H
#define KS0108_TIMING_H

/* Samsung and Winstar agree on these. */
#define KS0108_CYCLE_NS		1000
#define KS0108_PULSE_NS		450
#define KS0108_GAP_NS		450
#define KS0108_SETUP_NS		140
#define KS0108_HOLD_NS		20
#define KS0108_ACCESS_NS	320
/* Samsung: three periods of 250 kHz. A third more, as an RC oscillator makes that clock. */
#define KS0108_BUSY_NS		16000
/* The on/off status can lag by a display line: 64 periods, of at most 20 us by Samsung. */
#define KS0108_LINE_NS		1280000

#endif
