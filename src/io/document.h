/* A scenario together with the file that it came from. */
#pragma once

#include "base/name_index.h"
#include "io/json.h"
#include "sim/scenario.h"

enum { SCENARIO_FORMAT = 1 };

typedef struct Document {
    char *path;
    cJSON *json; /* with overrides made and stations written out; the scenario's names live here */
    Scenario scenario;
    ARRAY(char *) map_keys; /* for each of the scenario's maps, the JSON text that named it */
    LoadLog log;
    const struct Document *lender; /* if any, while resolving: its maps are copied, not reread */
} Document;

/* Each override is PATH=VALUE. Free the document whether or not this succeeds. */
bool document_load(Document *document, const char *path, const char *const *overrides, int count,
                   OrdError *error);

/* Reads document->json. With `stored_maps`, from a recording, it opens no other file. */
bool document_resolve(Document *document, const cJSON *stored_maps, OrdError *error);

void document_free(Document *document);
