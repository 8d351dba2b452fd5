/* A JSON Schema, draft 7, from the tables that read a file. */
#pragma once

#include "io/settings.h"

void schema_print(Text *text, const Form *file, const char *title);
