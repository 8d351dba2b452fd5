/* From the bytes of a text file, however it was saved, to plain UTF-8. */
#pragma once

#include "base/text.h"

/* What a clone holds in place of a large file, text or not. */
#define LFS_POINTER_START "version https://git-lfs"
#define LFS_POINTER_ADVICE "only a Git LFS pointer; run git lfs pull"

/* In place. `*legacy_line` is the first line that made it read as Windows-1252, or else 0. */
bool decode_text(Text *text, int *legacy_line, OrdError *error);
