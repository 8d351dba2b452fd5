/* A recording is JSON Lines: a first line that holds all of a run's inputs, maps included; lines of
 * state hashes, one hash a step; and a last line that says how it ended. */
#pragma once

#include "io/document.h"
#include "io/hash_log.h"

enum { RECORDING_FORMAT = 1, HASH_DIGITS = 8 };

#define RECORDING_KIND "orderly recording"

typedef enum RecordingEnd {
    RECORDING_CUT_OFF,
    RECORDING_INTERRUPTED,
    RECORDING_WHOLE,
    RECORDING_SITTING /* from the window: it lasts as long as it did there, whatever its tasks do */
} RecordingEnd;

/* As the last line has them; one that is cut off has no such line. */
extern const char *const recording_end_names[];

typedef struct Recording {
    HashLog hashes; /* the low half of the state hash after each step */
    RecordingEnd end;
    uint64_t last_hash; /* in full, unless it was cut off */
    char *version;      /* of the build that made it */
} Recording;

bool is_recording_text(const char *text);

/* Free both, whether or not this succeeds. */
bool recording_load(Recording *recording, Document *document, const char *path, OrdError *error);

/* The whole file, for a run that is over. */
void recording_print(Text *text, const Recording *recording, const Document *document);

/* The document's maps, in the form that document_resolve takes. */
cJSON *stored_maps_json(const Document *document);

void recording_free(Recording *recording);
