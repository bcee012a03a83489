// SPDX-License-Identifier: GPL-2.0-only
/* The conditional filters of config.txt. */

#include "config.h"

/* What the device tree's model, after "Raspberry Pi ", starts with on the boards of a filter. */
static const struct {
	const char *filter, *models;
} model_filters[] = {
	{ "[pi0]", "Zero" },
	{ "[pi0w]", "Zero (2 )?W" },
	{ "[pi02]", "Zero 2" },
	{ "[pi1]", "Model|Compute Module( Rev|$)" },
	{ "[cm1]", "Compute Module( Rev|$)" },
	{ "[pi2]", "2" },
	{ "[pi3]", "(Compute Module )?3" },
	{ "[pi3+]", "(3 Model .|Compute Module 3) ?(Plus|\\+)" },
	{ "[cm3]", "Compute Module 3(?! Plus)" },
	{ "[cm3+]", "Compute Module 3 Plus" },
	{ "[pi4]", "(Compute Module )?4" },
	{ "[pi400]", "400" },
	{ "[cm4]", "Compute Module 4(?!S)" },
	{ "[cm4s]", "Compute Module 4S" },
	{ "[pi5]", "(Compute Module )?5" },
	{ "[pi500]", "500" },
	{ "[cm5]", "Compute Module 5" },
};

static enum applies is_model(const char *models, const char *model)
{
	if (!model || !g_str_has_prefix(model, "Raspberry Pi "))
		return APPLIES_PERHAPS;

	return g_regex_match_simple(g_strdup_printf("^Raspberry Pi (%s)", models), model, 0, 0) ?
	       APPLIES : APPLIES_NOT;
}

/* A model's filter replaces another model's. Filters of different kinds must all hold. */
enum applies filters_add(struct filters *filters, const char *filter, const char *model)
{
	const char *models = NULL;

	for (size_t i = 0; i < G_N_ELEMENTS(model_filters); i++)
		if (g_str_equal(filter, model_filters[i].filter))
			models = model_filters[i].models;

	if (models)
		filters->model = is_model(models, model);
	else if (g_str_equal(filter, "[all]"))
		*filters = NO_FILTERS;
	else if (g_str_equal(filter, "[none]") || g_str_equal(filter, "[tryboot]"))
		filters->others = APPLIES_NOT;
	else
		filters->others = MIN(filters->others, APPLIES_PERHAPS);

	return MIN(filters->model, filters->others);
}
