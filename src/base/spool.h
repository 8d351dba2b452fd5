/* Bytes that pile up as a run goes on. All but the latest lie in an unnamed temporary file, so a
 * day's take no more memory than an hour's. Zeroed is empty. */
#pragma once

#include "base/output_file.h"

#include <stdint.h>

typedef struct Spool {
    FILE *file;
    int64_t in_file;
    Text latest;
} Spool;

void spool_add(Spool *spool, const void *bytes, int count);

/* Several threads may read at once. False if the file fails. */
bool spool_read(const Spool *spool, int64_t from, void *bytes, int count);

/* Writes all of it. */
void spool_copy(const Spool *spool, OutputFile *file);

/* Keeps the first `size` bytes. */
void spool_truncate(Spool *spool, int64_t size);

void spool_free(Spool *spool);

static inline int64_t spool_size(const Spool *spool)
{
    return spool->in_file + spool->latest.count;
}
