/* Writing a scenario back out, to any folder. */
#pragma once

#include "io/document.h"

/* Paths in it are made relative to the new file. A map that has no file to point to, as in a
 * recording, is written beside it. No file in `inputs` is overwritten. */
bool scenario_save(const Document *document, const char *path, bool maps_have_files,
                   const LoadLog *inputs, OrdError *error);

/* Puts the whole file in place, or leaves the old one. */
bool save_text(const Text *text, const char *path, const LoadLog *inputs, OrdError *error);
