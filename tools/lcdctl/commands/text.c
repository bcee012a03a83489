// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl text */

#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "lib/cells/layout.h"
#include "lib/cells/live.h"
#include "lib/cells/tail.h"
#include "lib/encoding.h"

/* Far more than any panel shows. */
#define INPUT_LIMIT	65536
/* The liquid crystal takes up to 300 ms to settle. */
#define STEP_MS		350
#define MIN_STEP_MS	50
#define MAX_STEP_MS	10000
/* A moving line rests so many steps at its start, and has so many cells before it comes again. */
#define REST_STEPS	3
#define GAP		3

static char *encoding;
static gboolean wrap, follow, marquee;
static int scale = 1, step_ms = STEP_MS;

/* What a row of the marquee has: the width of its line, and the steps since that began to move. */
struct motion {
	int width, steps;
};

static struct layout layout;
static struct motion *motions;
static GPtrArray *lines;
static struct tail *tail;
static bool tail_changed, input_ended;
static unsigned int timer;

static gboolean on_step(void *unused)
{
	for (int i = 0; i < layout_room(&layout); i++)
		motions[i].steps = (motions[i].steps + 1) % (REST_STEPS + motions[i].width + GAP);
	live_changed();

	return G_SOURCE_CONTINUE;
}

/* Returns whether the line moves. One that only changes in place, as a clock does, moves on. */
static bool put_line(int place, const char *line)
{
	struct motion *motion = &motions[place];
	int width = layout_width(&layout, line);
	bool moves = marquee && width > layout.grid->columns;
	int x;

	if (!moves || width != motion->width)
		*motion = (struct motion){ width, 0 };
	x = MIN(REST_STEPS - motion->steps, 0);
	layout_put(&layout, place, x, line);
	if (moves)
		layout_put(&layout, place, x + width + GAP, line);

	return moves;
}

static void take_lines_from_tail(void)
{
	g_autofree char *text = tail_text(tail);

	g_clear_pointer(&lines, g_ptr_array_unref);
	lines = layout_split(&layout, text);
	if (lines->len > layout_room(&layout))
		g_ptr_array_remove_range(lines, 0, lines->len - layout_room(&layout));
	tail_changed = false;
}

static void draw(void)
{
	bool moves = false;

	if (tail_changed)
		take_lines_from_tail();
	grid_clear(layout.grid);
	for (int i = 0; i < layout_room(&layout); i++)
		moves |= put_line(i, i < lines->len ? lines->pdata[i] : "");
	layout_show(&layout);

	if (moves && !timer)
		timer = g_timeout_add(step_ms, on_step, NULL);
	if (!moves)
		g_clear_handle_id(&timer, g_source_remove);
	if (!moves && input_ended)
		live_stop();
}

static void on_input(const char *bytes, size_t count)
{
	tail_feed(tail, bytes, count);
	tail_changed = true;
	input_ended = !count;
	live_changed();
}

static void warn_of_cuts(void)
{
	bool too_wide = false, too_many = false;

	for (int i = 0; i < lines->len; i++) {
		const char *line = lines->pdata[i];

		if (i >= layout_room(&layout))
			too_many |= *line;
		else if (!marquee)
			too_wide |= layout_width(&layout, line) > layout.grid->columns;
	}
	if (too_wide || too_many)
		warnx("the text is cut to %dx%d characters.%s", layout.grid->columns,
		      layout.grid->rows, too_wide ? " Try --wrap or --marquee." : "");
}

static void take_lines_at_once(char **words)
{
	GString *input = words ? g_string_new(g_strjoinv(" ", words)) :
				 read_input("-", INPUT_LIMIT);

	lines = layout_split(&layout, decode_text(input, encoding, input->len == INPUT_LIMIT));
	input_ended = true;
	warn_of_cuts();
}

static int text(char **operands)
{
	bool has_words = operands[0] && (!g_str_equal(operands[0], "-") || operands[1]);
	struct grid *grid;

	grid_check_scale(scale);
	if (step_ms < MIN_STEP_MS || step_ms > MAX_STEP_MS)
		errx(EXIT_USAGE, "--step must be from %d to %d.", MIN_STEP_MS, MAX_STEP_MS);
	if (wrap && marquee)
		errx(EXIT_USAGE, "a long line can either --wrap or be a --marquee, not both.");
	if (follow && has_words)
		errx(EXIT_USAGE, "--follow reads standard input, and takes no words.");

	grid = grid_new(panel_choose(scale > 1 ? PREFER_FRAMEBUFFER : NEED_DEVICE), scale);
	layout = (struct layout){ grid, grid->drawn ? 1 : scale, wrap };
	motions = g_new0(struct motion, layout_room(&layout));

	if (follow) {
		grid_check_access(grid);
		tail = tail_new(layout_room(&layout), encoding);
		live_read(STDIN_FILENO, on_input);
	} else {
		take_lines_at_once(has_words ? operands : NULL);
		draw();
	}
	live_run(draw);

	return EXIT_SUCCESS;
}

const struct command text_command = {
	.name = "text",
	.operands = "[WORD...]",
	.summary = "Show the words, or else standard input, on any panel.",
	.most = G_MAXUINT,
	.options = (const GOptionEntry[]) {
		PANEL_OPTION,
		{ "wrap", 'w', 0, G_OPTION_ARG_NONE, &wrap,
		  "Continue a long line on the next row", NULL },
		{ "marquee", 'm', 0, G_OPTION_ARG_NONE, &marquee,
		  "Scroll the lines that do not fit, until stopped", NULL },
		{ "step", 0, 0, G_OPTION_ARG_INT, &step_ms,
		  "The marquee's time for one cell; " G_STRINGIFY(STEP_MS) " by default", "MS" },
		{ "follow", 'f', 0, G_OPTION_ARG_NONE, &follow,
		  "Show the last lines of standard input as they come", NULL },
		{ "scale", 's', 0, G_OPTION_ARG_INT, &scale,
		  "Draw N times as large; on a character panel, only digits", "N" },
		{ "encoding", 'e', 0, G_OPTION_ARG_STRING, &encoding,
		  "The text's encoding, if it is neither UTF-16 nor the locale's", "NAME" },
		{ }
	},
	.run = text,
};
