/* A stretch over which two claims come too near for both robots to be there at once. One of the two
 * goes first, and the other comes on behind it as it clears each point. */
#pragma once

#include "fleet/reserve/claim.h"

#include <limits.h>

enum { UNLIMITED = INT_MAX, NO_ZONE = -1 };
enum { LEAST_OPPOSED = 8 }; /* points, for an overlap to count as head on */

typedef struct OverlapSide {
    int robot;
    int from, to; /* points of its claim */
    int *needs; /* for each of those, the point that the other must have reached if it goes first */
} OverlapSide;

typedef struct Overlap {
    OverlapSide sides[2];
    IntArray needs; /* of both */
    int first;
    int zone; /* whose capacity is at stake */
    bool at_door;
    double heading; /* the mean cosine between the two directions of travel */
    int opposed;    /* how many points face the other claim */
    bool pinned;    /* while a cycle is being undone */
    bool bent;      /* a bend out of it has been tried */
} Overlap;

typedef ARRAY(Overlap *) Overlaps;

/* The points of the second claim that one point of the first is too near. */
typedef struct Clash {
    int point, from, to;
    int group, zone;
    bool at_door;
} Clash;

typedef ARRAY(Clash) Clashes;

typedef struct ClaimPair {
    const Claim *claims[2];
    int robots[2];
    const DistanceField *walls;
} ClaimPair;

/* Adds them to `found`, using up `spare` first. `scratch` is working memory. */
void find_overlaps(const ClaimPair *pair, Clashes *scratch, Overlaps *spare, Overlaps *found);

void overlaps_free(Overlaps *overlaps);

/* How far one side may go from `at` while the other, going first, is at `other_at`. */
int overlap_limit(const OverlapSide *side, int at, int other_at);

static inline int overlap_need(const OverlapSide *side, int index)
{
    return index < side->from ? 0 : side->needs[lesser_int(index, side->to) - side->from];
}

static inline int side_of(const Overlap *overlap, int robot)
{
    return overlap->sides[1].robot == robot;
}

static inline const OverlapSide *own_side(const Overlap *overlap, int robot)
{
    return &overlap->sides[side_of(overlap, robot)];
}

static inline const OverlapSide *overlap_leader(const Overlap *overlap)
{
    return &overlap->sides[overlap->first];
}

static inline const OverlapSide *overlap_follower(const Overlap *overlap)
{
    return &overlap->sides[!overlap->first];
}

static inline int overlap_other(const Overlap *overlap, int robot)
{
    return overlap->sides[!side_of(overlap, robot)].robot;
}
