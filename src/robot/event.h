/* Something that happened, as the event log tells it. */
#pragma once

#include "base/memory.h"

#include <math.h>

enum { NOBODY = -1, NO_TASK = -1 };

/* Strings are constants or belong to the scenario. A part that does not apply is NULL. */
typedef struct Event {
    const char *kind;
    const char *robot, *other, *task, *obstacle;
    const char *command;
    const char *from, *to;
    const char *reason;
    const char *measure; /* the name of `value` */
    double value;
} Event;

typedef ARRAY(Event) Events;
