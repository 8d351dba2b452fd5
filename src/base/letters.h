/* Comparing names as a reader would: whatever their letter case, and however accents are stored. */
#pragma once

/* Reads one letter of UTF-8 as next_code_point does. Those of ASCII and Latin-1 are made small, and
 * joined to an accent that follows as a character of its own, which is how macOS writes them. */
int next_small_letter(const char **string);
