/* A state hash for each step of a run, kept out of memory. Zeroed is empty. */
#pragma once

#include "base/spool.h"

typedef struct HashLog {
    int count;
    Spool spool;
} HashLog;

static inline void hash_log_add(HashLog *log, uint32_t hash)
{
    spool_add(&log->spool, &hash, sizeof hash);
    log->count++;
}

/* The hash after `step`, which counts from 1. One that cannot be read back is 0. */
static inline uint32_t hash_log_at(const HashLog *log, int step)
{
    uint32_t hash = 0;
    return spool_read(&log->spool, (step - 1) * (int64_t)sizeof hash, &hash, sizeof hash) ? hash
                                                                                          : 0;
}

/* Keeps the first `count`. */
static inline void hash_log_truncate(HashLog *log, int count)
{
    spool_truncate(&log->spool, count * (int64_t)sizeof(uint32_t));
    log->count = count;
}

static inline void hash_log_free(HashLog *log)
{
    spool_free(&log->spool);
}
