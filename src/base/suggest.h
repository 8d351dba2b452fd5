/* "Did you mean" for a name that is not known. */
#pragma once

#include "base/text.h"

typedef struct Suggestion {
    const char *wrong;
    const char *nearest;
    int distance;
    int offered;
    Text choices; /* the first few names offered */
} Suggestion;

/* Start from (Suggestion){.wrong = name}, then offer every name that would have been right. */
void suggestion_offer(Suggestion *suggestion, const char *name);

/* Sets `"tebb" is not a planner; did you mean "teb"?` and releases the suggestion. */
void suggestion_report(Suggestion *suggestion, const char *what, OrdError *error);

/* The index of `name` in a NULL-ended list, ignoring case; -1, and the error, when it is absent. */
int choose_name(const char *const *names, const char *name, const char *what, OrdError *error);
