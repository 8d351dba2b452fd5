#include "base/suggest.h"

#include "base/geometry.h"

#include <ctype.h>
#include <strings.h>

enum { LONGEST_COMPARED = 64, MOST_LISTED = 24 };

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Levenshtein's distance, with a swap of neighbours counted as one edit. */
static int edit_distance(const char *a, const char *b)
{
    int rows = (int)strnlen(a, LONGEST_COMPARED), columns = (int)strnlen(b, LONGEST_COMPARED);
    int edits[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1] = {{0}};
    for (int i = 0; i <= rows; i++) {
        for (int j = 0; j <= columns; j++) {
            int best = i + j;
            if (i > 0 && j > 0)
                best = lesser_int(edits[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]),
                                  lesser_int(edits[i - 1][j], edits[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = lesser_int(best, edits[i - 2][j - 2] + 1);
            edits[i][j] = best;
        }
    }
    return edits[rows][columns];
}

void suggestion_offer(Suggestion *suggestion, const char *name)
{
    int distance = edit_distance(suggestion->wrong, name);
    if (strlen(suggestion->wrong) >= 4 && strcasestr(name, suggestion->wrong))
        distance = lesser_int(distance, 2);
    if (!suggestion->nearest || distance < suggestion->distance) {
        suggestion->nearest = name;
        suggestion->distance = distance;
    }
    if (suggestion->offered++ < MOST_LISTED)
        text_printf(&suggestion->choices, "%s%s", suggestion->offered > 1 ? ", " : "", name);
}

/* macOS writes an accented letter as two characters, which look the same as the usual one. */
static bool has_separate_accent(const char *name)
{
    while (*name) {
        int code = next_code_point(&name);
        if (code >= 0x300 && code <= 0x36f)
            return true;
    }
    return false;
}

void suggestion_report(Suggestion *suggestion, const char *what, OrdError *error)
{
    const char *wrong = suggestion->wrong, *nearest = suggestion->nearest;
    const char *note = nearest && has_separate_accent(wrong) != has_separate_accent(nearest)
                           ? " (one name has its accent as a separate character; retype it)"
                           : "";
    if (!nearest)
        error_set(error, "\"%s\" is not %s; there are none", wrong, what);
    else if (suggestion->distance <= 1 + (int)strlen(wrong) / 4)
        error_set(error, "\"%s\" is not %s; did you mean \"%s\"?%s", wrong, what, nearest, note);
    else
        error_set(error, "\"%s\" is not %s; choose from %s%s%s", wrong, what,
                  text_string(&suggestion->choices),
                  suggestion->offered > MOST_LISTED ? ", ..." : "", note);
    text_free(&suggestion->choices);
}

int choose_name(const char *const *names, const char *name, const char *what, OrdError *error)
{
    const char *word = name + strspn(name, " \t");
    for (int i = 0; names[i]; i++) {
        size_t length = strlen(names[i]);
        if (strncasecmp(names[i], word, length) == 0 &&
            !word[length + strspn(word + length, " \t")])
            return i;
    }
    Suggestion suggestion = {.wrong = name};
    for (int i = 0; names[i]; i++)
        suggestion_offer(&suggestion, names[i]);
    suggestion_report(&suggestion, what, error);
    return -1;
}
