/* Seeded random streams (SplitMix64), and the state hash that shares their mixer. */
#pragma once

#include <math.h>
#include <stdint.h>
#include <string.h>

typedef struct Random {
    uint64_t state;
} Random;

static inline uint64_t mix_bits(uint64_t bits)
{
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

/* Streams of one seed are independent, so one robot's draws never shift another's. */
static inline Random random_stream(uint64_t seed, uint64_t stream)
{
    return (Random){mix_bits(mix_bits(seed + 1) + stream)};
}

static inline uint64_t random_bits(Random *random)
{
    random->state += 0x9e3779b97f4a7c15U;
    return mix_bits(random->state);
}

static inline double random_between(Random *random, double low, double high)
{
    return low + (high - low) * (double)(random_bits(random) >> 11) * 0x1p-53;
}

/* From 0 to count - 1. */
static inline int random_below(Random *random, int count)
{
    return (int)((random_bits(random) >> 32) * (uint64_t)count >> 32);
}

/* Mean 0, deviation 1, by Marsaglia's polar method. */
static inline double random_normal(Random *random)
{
    for (;;) {
        double x = random_between(random, -1, 1), y = random_between(random, -1, 1);
        double radius_squared = x * x + y * y;
        if (radius_squared > 0 && radius_squared < 1)
            return x * sqrt(-2 * log(radius_squared) / radius_squared);
    }
}

static inline uint64_t hash_bits(uint64_t hash, uint64_t bits)
{
    hash = (hash ^ bits) * 0x9e3779b97f4a7c15U + 1;
    return hash ^ (hash >> 32);
}

static inline uint64_t hash_number(uint64_t hash, double number)
{
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    return hash_bits(hash, bits);
}
