// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl run */

#include <err.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "commands.h"
#include "lib/cells/keyboard.h"
#include "lib/cells/live.h"
#include "lib/cells/terminal.h"

/* A shell's exit statuses. */
#define EXIT_CANNOT_RUN	126
#define EXIT_NOT_FOUND	127
#define EXIT_SIGNAL	128

static const int caught_signals[] = {
	SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM, SIGTSTP, SIGCONT, 0
};

static gboolean cursor;
static int scale = 1;

static struct grid *grid;
static struct terminal *terminal;
static struct port port;
static pid_t child;
static int child_status;

static void on_output(const char *bytes, size_t count)
{
	terminal_feed(terminal, bytes, count);
	live_changed();
}

static void draw(void)
{
	terminal_copy_to_grid(terminal);
	grid_show(grid);
}

/* As a terminal does: the program may be a shell that runs a job of its own. */
static void signal_foreground(int signal)
{
	pid_t group = tcgetpgrp(port.master);

	killpg(group > 0 ? group : child, signal);
}

static void on_signal(int signal)
{
	switch (signal) {
	case SIGCHLD:
		if (waitpid(child, &child_status, WNOHANG) != child)
			break;
		port_drain(&port, on_output);
		grid->cursor = false;
		live_changed();
		live_stop();
		break;
	case SIGTSTP:
		/* The leader of a session does not heed SIGTSTP. */
		signal_foreground(SIGSTOP);
		keyboard_release();
		raise(SIGSTOP);
		break;
	case SIGCONT:
		keyboard_take(&port);
		signal_foreground(SIGCONT);
		break;
	case SIGINT:
	case SIGQUIT:
		signal_foreground(signal);
		break;
	default:
		kill(child, signal);
	}
}

/* A pipe or a file stays the program's input. /dev/null would end those that wait for keys. */
static void enter_terminal(void *unused)
{
	struct stat input;
	sigset_t none;

	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	setsid();
	ioctl(port.slave, TIOCSCTTY, 0);
	if (fstat(STDIN_FILENO, &input) || S_ISCHR(input.st_mode))
		dup2(port.slave, STDIN_FILENO);
	dup2(port.slave, STDOUT_FILENO);
	dup2(port.slave, STDERR_FILENO);
}

static void start(char **command)
{
	char **environment = g_environ_setenv(g_get_environ(), "TERM", TERMINAL_TYPE, TRUE);
	int flags = G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_CHILD_INHERITS_STDIN;
	GError *error = NULL;

	environment = g_environ_unsetenv(g_environ_unsetenv(environment, "LINES"), "COLUMNS");
	if (!g_spawn_async(NULL, command, environment, flags, enter_terminal, NULL, &child, &error))
		errx(error->code == G_SPAWN_ERROR_NOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN, "%s",
		     error->message);
}

/* A shell's loop ends at Ctrl-C, and systemd sees a clean stop, only if we die the same way. */
static int end_like_the_child(void)
{
	int cause = WTERMSIG(child_status);
	sigset_t set;

	if (WIFEXITED(child_status))
		return WEXITSTATUS(child_status);
	if (cause == SIGINT || cause == SIGTERM || cause == SIGHUP) {
		sigemptyset(&set);
		sigaddset(&set, cause);
		raise(cause);
		sigprocmask(SIG_UNBLOCK, &set, NULL);
	}

	return EXIT_SIGNAL + cause;
}

static int run(char **operands)
{
	grid_check_scale(scale);
	grid = grid_new(panel_choose(scale > 1 ? NEED_FRAMEBUFFER : NEED_DEVICE), scale);
	grid_check_access(grid);
	port = port_open(grid);
	terminal = terminal_new(grid, cursor, &port);

	signal(SIGCHLD, SIG_DFL);
	live_catch(caught_signals, on_signal);
	start(operands);
	keyboard_take(&port);
	live_read(port.master, on_output);
	live_changed();
	live_run(draw);
	keyboard_release();

	return end_like_the_child();
}

const struct command run_command = {
	.name = "run",
	.operands = "COMMAND [ARGUMENT...]",
	.summary = "Run a terminal program on any panel.",
	.least = 1,
	.most = G_MAXUINT,
	.options = (const GOptionEntry[]) {
		PANEL_OPTION,
		{ "scale", 's', 0, G_OPTION_ARG_INT, &scale,
		  "Draw N times as large, on a graphic panel", "N" },
		{ "cursor", 'c', 0, G_OPTION_ARG_NONE, &cursor,
		  "Show the cursor, for a shell or an editor", NULL },
		{ }
	},
	.options_first = true,
	.run = run,
};
