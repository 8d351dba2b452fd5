/* Users' text, written so that whatever reads it takes it for text. */
#pragma once

#include "base/text.h"

/* For HTML, SVG and XML, between tags or in a quoted attribute. */
void add_markup_text(Text *text, const char *string);

/* One cell. What a spreadsheet would run as a formula gets an apostrophe before it. */
void add_csv_text(Text *text, const char *string);

/* One word of a shell command. */
void add_shell_word(Text *text, const char *string);
