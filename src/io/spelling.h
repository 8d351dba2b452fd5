/* Keys and choices are taken in any letter case, and all text with stray blanks. They are put right
 * in the JSON before it is read, so readers, recordings and saved files see one spelling. */
#pragma once

#include "io/settings.h"

/* What the form does not know is left for its reader to refuse. */
void respell(cJSON *json, const Form *form);

/* The same for a path such as "Robots.*.Max_Speed", and for a value that is to be set there, which
 * may be NULL. */
void respell_path(char *path, cJSON *value, const Form *form);

/* Of ASCII letters, up to `end`. */
void lower_case(char *text, const char *end);
