/* Writes an indexed MCAP file front to back, so that it can go down a pipe. It holds one chunk of
 * messages in memory. The format is at https://mcap.dev/spec. */
#pragma once

#include "base/output_file.h"

#include <stdint.h>

enum { MCAP_MOST_CHANNELS = UINT16_MAX };

typedef struct Mcap Mcap;

/* What it writes waits until mcap_drain. */
Mcap *mcap_new(const char *profile, const char *library);
void mcap_free(Mcap *mcap);

/* All of these come before the first message. `pairs` is keys and values in turn, then NULL. */
int mcap_add_schema(Mcap *mcap, const char *name, const char *encoding, const char *definition);
int mcap_add_channel(Mcap *mcap, int schema, const char *topic, const char *encoding,
                     const char *const *pairs);
void mcap_add_metadata(Mcap *mcap, const char *name, const char *const *pairs);

/* Times are in nanoseconds, and never go back. */
void mcap_add_message(Mcap *mcap, int channel, uint64_t time, const Text *message);

void mcap_finish(Mcap *mcap, OutputFile *file);
void mcap_drain(Mcap *mcap, OutputFile *file);
