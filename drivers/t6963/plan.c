// SPDX-License-Identifier: GPL-2.0-only
/*
 * The T6963C's graphic layer, which scrolls by moving the graphic home. Makes
 * no kernel call.
 *
 * What lies beyond a module's RAM differs from one to the next, so the window
 * never crosses the end. It goes round a ring instead:
 *
 *	0          rows                 period       ram_rows
 *	|== head ==|--------------------|== tail ==|
 *
 * A window that would move past the tail starts again in the head. To make that
 * jump cheap, rows of the tail are copied to the head while the window passes
 * over them, as far as the time saved by scrolling pays for it. Scrolling
 * backwards is the mirror image.
 */

#include <linux/bitrev.h>
#include <linux/string.h>

#include "../graphic/canvas.h"
#include "plan.h"

void t6963_plan_forget(struct t6963_plan *plan)
{
	memset(plan->shadow, 0xff, t6963_plan_shadow_count(plan) * sizeof(*plan->shadow));
}

/* The leftmost pixel goes in the top one of a byte's font_width bits. */
static void pack_row(const struct t6963_plan *plan, const struct gpiolcd_canvas *canvas,
		     unsigned int y, u8 *packed)
{
	unsigned int width = plan->font_width, pitch = plan->pitch;
	u8 row[T6963_MAX_COLUMNS + 1] = { };
	unsigned int i, x;

	gpiolcd_canvas_read(canvas, y, 0, gpiolcd_canvas_pitch(canvas), row);
	for (i = 0, x = 0; i < pitch; i++, x += width) {
		u8 pixels = (row[x / 8] | row[x / 8 + 1] << 8) >> (x % 8);

		packed[i] = bitrev8(pixels) >> (8 - width);
	}
}

/* Writes @count rows of the window, from @first on, to the RAM at @ram_row. */
static void send_rows(struct t6963_plan *plan, struct t6963_writer *writer, unsigned int first,
		      unsigned int count, unsigned int ram_row)
{
	unsigned int half, pitch = plan->pitch;

	for (half = 0; half < plan->halves; half++)
		t6963_write_ram(writer, plan->shadow + (half * plan->ram_rows + ram_row) * pitch,
				half * T6963_LOWER_HALF + ram_row * pitch,
				plan->wanted + (half * plan->rows + first) * pitch,
				count * pitch);
}

static void send_window(struct t6963_plan *plan, struct t6963_writer *writer, unsigned int top,
			u32 *graphic_home)
{
	send_rows(plan, writer, 0, plan->rows, top);
	t6963_write_register(writer, graphic_home, T6963_SET_GRAPHIC_HOME, top * plan->pitch);
}

static unsigned int window_cost(struct t6963_plan *plan, const struct t6963_writer *writer,
				unsigned int top, u32 *graphic_home)
{
	struct t6963_writer trial = t6963_writer_trial(writer);

	send_window(plan, &trial, top, graphic_home);
	t6963_writer_finish(&trial);

	return trial.cost;
}

/* Returns the bytes that changed in the window's first half. */
static unsigned int survey_rows(struct t6963_plan *plan)
{
	const u16 *shown = plan->shadow + plan->top * plan->pitch;
	const u8 *wanted = plan->wanted;
	unsigned int y, i, total = 0;

	for (y = 0; y < plan->rows; y++) {
		u32 wanted_hash = 0, shown_hash = 0;
		unsigned int changes = 0;

		for (i = plan->pitch; i; i--, wanted++, shown++) {
			wanted_hash = wanted_hash * 0x01000193 + *wanted;
			shown_hash = shown_hash * 0x01000193 + *shown;
			changes += *wanted != *shown;
		}
		plan->wanted_hash[y] = wanted_hash;
		plan->shown_hash[y] = shown_hash;
		plan->changes[y] = changes;
		total += changes;
	}

	return total;
}

/* The changed bytes in rows that are already there, @shift rows further down. */
static unsigned int shift_saving(const struct t6963_plan *plan, int shift)
{
	int end = shift > 0 ? plan->rows - shift : plan->rows;
	unsigned int saving = 0;
	int y;

	for (y = shift > 0 ? 0 : -shift; y < end; y++)
		if (plan->wanted_hash[y] == plan->shown_hash[y + shift])
			saving += plan->changes[y];

	return saving;
}

/* A guess at how many rows the picture moved up; only the true cost decides. */
static int guess_shift(struct t6963_plan *plan)
{
	unsigned int best_saving = 0;
	int distance, best = 0;

	/* The least scroll brings one new row, so it cannot beat a smaller change. */
	if (survey_rows(plan) <= plan->pitch)
		return 0;

	for (distance = 1; distance < plan->rows; distance++) {
		unsigned int up = shift_saving(plan, distance);
		unsigned int down = shift_saving(plan, -distance);

		if (up > best_saving || down > best_saving) {
			best = up >= down ? distance : -distance;
			best_saving = up >= down ? up : down;
		}
	}

	return best;
}

/* Copies the window's rows to the far end of the ring, until the cost reaches @limit. */
static void prepare_jump(struct t6963_plan *plan, struct t6963_writer *writer, int shift,
			 unsigned int limit)
{
	int rows = plan->rows, period = plan->ram_rows - rows;
	int twin = plan->top + (shift > 0 ? -period : period);
	int y;

	/* With less room than that, the copies would land in the window itself. */
	if (period < rows)
		return;

	for (y = 0; y < rows; y++, twin++) {
		struct t6963_writer trial = t6963_writer_trial(writer);

		if (twin < 0 || twin >= plan->ram_rows)
			continue;

		send_rows(plan, &trial, y, 1, twin);
		t6963_writer_finish(&trial);
		if (writer->cost + trial.cost > limit)
			return;

		send_rows(plan, writer, y, 1, twin);
	}
}

/* Sends the frame by scrolling, if that is cheaper than leaving the window where it is. */
static bool try_scroll(struct t6963_plan *plan, struct t6963_writer *writer, u32 *graphic_home)
{
	int period = plan->ram_rows - plan->rows;
	int shift = guess_shift(plan);
	int top = plan->top + shift;
	unsigned int plain_cost, limit;

	if (top > period)
		top -= period;
	else if (top < 0)
		top += period;
	if (!shift || top < 0 || top > period)
		return false;

	plain_cost = window_cost(plan, writer, plan->top, graphic_home);
	if (window_cost(plan, writer, top, graphic_home) >= plain_cost)
		return false;

	limit = writer->cost + plain_cost;
	plan->top = top;
	send_window(plan, writer, top, graphic_home);
	prepare_jump(plan, writer, shift, limit);

	return true;
}

/**
 * t6963_plan_show() - make the graphic layer hold a canvas
 * @plan: the layer
 * @canvas: the pixels
 * @writer: the way to the controller
 * @graphic_home: that register's shadow
 */
void t6963_plan_show(struct t6963_plan *plan, const struct gpiolcd_canvas *canvas,
		     struct t6963_writer *writer, u32 *graphic_home)
{
	unsigned int y;

	for (y = 0; y < canvas->height; y++)
		pack_row(plan, canvas, y, plan->wanted + y * plan->pitch);

	if (!try_scroll(plan, writer, graphic_home))
		send_window(plan, writer, plan->top, graphic_home);
}
