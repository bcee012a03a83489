// SPDX-License-Identifier: GPL-2.0-only
/* Text as people save it. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "cli.h"
#include "encoding.h"

const char *detect_encoding(const GString *input)
{
	static const struct {
		const char *mark;
		size_t size;
		const char *encoding;
	} marks[] = {
		{ "\xff\xfe\0\0", 4, "UTF-32LE" },
		{ "\0\0\xfe\xff", 4, "UTF-32BE" },
		{ "\xef\xbb\xbf", 3, "UTF-8" },
		{ "\xff\xfe", 2, "UTF-16LE" },
		{ "\xfe\xff", 2, "UTF-16BE" },
	};
	const char *nul = memchr(input->str, 0, input->len);
	const char *locale;

	for (size_t i = 0; i < G_N_ELEMENTS(marks); i++)
		if (input->len >= marks[i].size &&
		    !memcmp(input->str, marks[i].mark, marks[i].size))
			return marks[i].encoding;

	/* Without a mark, UTF-16 shows in the high byte of a space or a line's end. */
	if (nul)
		return (nul - input->str) % 2 ? "UTF-16LE" : "UTF-16BE";

	/* Services and cron jobs run in the C locale, whatever their text is. */
	g_get_charset(&locale);

	return g_str_equal(locale, "ANSI_X3.4-1968") ? "UTF-8" : locale;
}

static char *replace(char *text, const char *pattern, const char *replacement)
{
	GRegex *regex = g_regex_new(pattern, 0, 0, NULL);
	char *result = g_regex_replace_literal(regex, text, -1, 0, replacement, 0, NULL);

	g_regex_unref(regex);
	g_free(text);

	return result;
}

char *clean_text(const char *utf8)
{
	char *text = g_utf8_normalize(utf8, -1, G_NORMALIZE_NFC);

	text = replace(text, "\r\n?", "\n");
	text = replace(text, "\t", " ");

	/* A terminal's colours, of which the last may be unfinished, and all that takes no cell. */
	return replace(text, "\\e\\[[ -?]*([@-~]|\\z)|(?!\n)[\\p{Cc}\\p{Cf}\\p{Mn}]", "");
}

GIConv open_decoder(const char *encoding)
{
	GIConv decoder = g_iconv_open("UTF-8", encoding);

	if (decoder == (GIConv)-1)
		errx(EXIT_USAGE, "there is no encoding '%s'. 'iconv -l' lists them.", encoding);

	return decoder;
}

char *decode_text(const GString *input, const char *encoding, gboolean cut)
{
	gsize taken, size;
	char *text;

	encoding = encoding ?: detect_encoding(input);
	text = g_convert_with_iconv(input->str, input->len, open_decoder(encoding), &taken, &size,
				    NULL);
	if (!text || (taken < input->len && !cut))
		errx(EXIT_FAILURE, "the text is not %s at byte %zu. Name its encoding with %s.",
		     encoding, taken + 1, "--encoding");
	if (!g_utf8_validate(text, size, NULL))
		errx(EXIT_FAILURE, "the input is not text.");

	return clean_text(text);
}
