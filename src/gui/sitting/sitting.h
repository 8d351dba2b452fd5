/* A scenario that is open in the window. Its JSON is the whole truth: commands join it as they are
 * given, edits replace it, and any moment can be had again by running it from the start. */
#pragma once

#include "gui/sitting/play.h"
#include "io/recording.h"

typedef struct Snapshot {
    char *json;
    int tick, length, revision;
} Snapshot;

typedef ARRAY(Snapshot) Snapshots;

typedef struct Sitting {
    Document *document;
    cJSON *stored_maps; /* so that no edit depends on files that may have changed */
    LoadLog inputs;     /* the files that were read, and the warnings */
    bool is_recording;

    Play play;
    Play spare; /* catches up out of sight when going back in time */
    bool spare_is_running;
    int seek_to; /* a tick, or NOT_YET */

    Recording recording;  /* of every step so far, which may be beyond the present one */
    int restored_length;  /* how far the timeline reached before a change that is now undone */
    int first_difference; /* the step at which the run left an opened recording; 0 if it has not */

    Snapshots undo, redo;
    int revision, last_revision, saved_revision;
    int changes; /* grows whenever a task may have changed or anything has happened */
} Sitting;

/* A scenario, a recording or a map; or a bare floor plan, which alone heeds `resolution`. */
Sitting *sitting_open(const char *path, double resolution, OrdError *error);
void sitting_free(Sitting *sitting);

/* It gives up any seek. */
void sitting_step(Sitting *sitting);

/* Sets off for a tick, no further than the recording reaches. Each sitting_seek_step goes one step
 * of the way. */
void sitting_seek(Sitting *sitting, int tick);
void sitting_seek_step(Sitting *sitting);

/* Both take their JSON over, and change nothing when they fail. A command is carried out at the
 * present step. An edit is a whole scenario, and its run starts afresh. */
bool sitting_command(Sitting *sitting, cJSON *command, OrdError *error);
bool sitting_edit(Sitting *sitting, cJSON *scenario, OrdError *error);

/* Each goes back to the moment of the change. False when there is none. */
bool sitting_undo(Sitting *sitting);
bool sitting_redo(Sitting *sitting);

bool sitting_save_scenario(Sitting *sitting, const char *path, OrdError *error);

/* Commands given since the last step get one more, so that the replay carries them out. */
bool sitting_save_recording(Sitting *sitting, const char *path, OrdError *error);

static inline bool sitting_is_seeking(const Sitting *sitting)
{
    return sitting->seek_to != NOT_YET;
}

/* Where it is, or where it is going. */
static inline int sitting_tick(const Sitting *sitting)
{
    return sitting_is_seeking(sitting) ? sitting->seek_to : sitting->play.sim->tick;
}

static inline bool sitting_is_saved(const Sitting *sitting)
{
    return sitting->revision == sitting->saved_revision;
}

static inline int sitting_length(const Sitting *sitting)
{
    return greater_int(sitting->recording.hashes.count, sitting->restored_length);
}
