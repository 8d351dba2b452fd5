/* A state hash for each step of a run. All but the latest lie in an unnamed temporary file, so a
 * day's take no more memory than an hour's. Zeroed is empty. */
#pragma once

#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>

typedef struct HashLog {
    int count;
    ARRAY(uint32_t) latest;
    FILE *earlier;
} HashLog;

void hash_log_add(HashLog *log, uint32_t hash);

/* The hash after `step`, which counts from 1. Several threads may ask at once. */
uint32_t hash_log_at(const HashLog *log, int step);

/* Keeps the first `count`. */
void hash_log_truncate(HashLog *log, int count);

void hash_log_free(HashLog *log);
