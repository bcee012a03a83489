// SPDX-License-Identifier: GPL-2.0-only

#include <glob.h>

#include "sysfs.h"

char *sysfs_read(const char *folder, const char *name, gsize *size)
{
	char *path = g_build_filename(folder, name, NULL);
	char *contents;

	g_file_get_contents(path, &contents, size, NULL);
	g_free(path);

	return contents;
}

unsigned long long sysfs_number(const char *folder, const char *name)
{
	char *text = sysfs_read(folder, name, NULL);
	unsigned long long number = g_ascii_strtoull(text ?: "", NULL, 10);

	g_free(text);

	return number;
}

char **sysfs_glob(const char *folder, const char *pattern)
{
	char *whole = g_build_filename(folder, pattern, NULL);
	glob_t found;
	char **paths;

	paths = glob(whole, 0, NULL, &found) ? g_new0(char *, 1) : g_strdupv(found.gl_pathv);
	globfree(&found);
	g_free(whole);

	return paths;
}
