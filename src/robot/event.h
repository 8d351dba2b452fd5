/* Something that happened, as the event log tells it. */
#pragma once

#include "base/geometry.h"
#include "base/memory.h"

enum { NOBODY = -1, NO_TASK = -1 };

/* Strings are constants or belong to the scenario. A part that does not apply is NULL. */
typedef struct Event {
    const char *kind;
    const char *robot, *other, *task, *obstacle;
    const char *person, *door, *zone, *payload;
    const char *lift, *floor;
    const char *command;
    const char *from, *to;
    const char *reason;
    const char *measure; /* the name of `value` */
    double value;
    bool has_place;
    Vec place;
    const char *name, *result; /* of a carrying job; with a name, a place has a heading too */
    double heading;
} Event;

typedef ARRAY(Event) Events;
