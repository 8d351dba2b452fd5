/* Writing a scenario back out, to any folder. */
#pragma once

#include "base/output_file.h"
#include "io/document.h"

/* Paths in it are made relative to the new file. A map that has no file to point to, as in a
 * recording, is written beside it. No file in `inputs` is overwritten. */
bool scenario_save(const Document *document, const char *path, bool maps_have_files,
                   const LoadLog *inputs, OrdError *error);
