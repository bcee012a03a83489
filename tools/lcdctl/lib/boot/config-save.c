// SPDX-License-Identifier: GPL-2.0-only
/* Shows the edits to config.txt, and saves them. */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "config.h"
#include "lib/cli.h"

#define BACKUP_SUFFIX ".lcdctl-backup"

static char **split_lines(const struct config_file *file, const char *text)
{
	char **lines = g_strsplit(text + strlen(file->mark), "\n", 0);

	/* The last newline starts no line. */
	for (char **line = lines; *line; line++)
		*line = **line || line[1] ? g_strchomp(*line) : NULL;

	return lines;
}

/* How many lines come before the first that equals @line; UINT_MAX if none does. */
static unsigned int distance(char **lines, const char *line)
{
	for (unsigned int i = 0; line && lines[i]; i++)
		if (g_str_equal(lines[i], line))
			return i;

	return UINT_MAX;
}

static void show_difference(char **old, char **new)
{
	while (*old || *new) {
		unsigned int removed = distance(old, *new), added = distance(new, *old);

		if (!removed) {
			old++;
			new++;
		} else if (*old && removed <= added) {
			for (removed = removed == UINT_MAX ? 1 : removed; removed; removed--)
				printf("-%s\n", *old++);
		} else {
			for (added = added == UINT_MAX ? 1 : added; added; added--)
				printf("+%s\n", *new++);
		}
	}
}

bool config_show_changes(const struct config *config)
{
	bool any = false;

	for (struct config_file **file = config->files; *file; file++) {
		if (g_str_equal((*file)->saved, (*file)->text))
			continue;
		printf("%s:\n", (*file)->path);
		show_difference(split_lines(*file, (*file)->saved),
				split_lines(*file, (*file)->text));
		any = true;
	}

	return any;
}

/* Through a synced copy that is renamed, so that a full disk or a crash leaves the old file. */
static void replace(const char *path, const char *text, const struct stat *like)
{
	GError *error = NULL;

	if (!g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT |
				      G_FILE_SET_CONTENTS_DURABLE, like->st_mode & 0777, &error))
		errx(EXIT_FAILURE, "%s. The old file is as it was.", error->message);
}

static void save_file(struct config_file *file)
{
	char *path = realpath(file->path, NULL);
	char *backup = g_strconcat(file->path, BACKUP_SUFFIX, NULL);
	struct stat status;
	char *now;

	if (!path || stat(path, &status) || !g_file_get_contents(path, &now, NULL, NULL))
		die_of_errno(file->path);
	if (!g_str_equal(now, file->saved))
		errx(EXIT_FAILURE, "another program has just changed %s. Try again.", file->path);

	replace(backup, file->saved, &status);
	replace(path, file->text, &status);
	file->saved = file->text;
	printf("Saved %s. What it held before is in %s.\n", file->path, backup);
}

void config_save(struct config *config)
{
	int folder = open(config->folder, O_RDONLY | O_DIRECTORY);
	mode_t mask = umask(0);

	if (folder < 0 || flock(folder, LOCK_EX))
		die_of_errno(config->folder);
	for (struct config_file **file = config->files; *file; file++)
		if (!g_str_equal((*file)->saved, (*file)->text))
			save_file(*file);

	/* People pull the plug next, and FAT has no journal. */
	if (syncfs(folder))
		die_of_errno(config->folder);
	close(folder);
	umask(mask);
}
