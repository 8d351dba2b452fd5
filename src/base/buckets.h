/* Points sorted into square buckets, for finding those near a place. Rebuilt whole, cheaply. */
#pragma once

#include "base/geometry.h"
#include "base/memory.h"

typedef struct BucketPoint {
    Vec at;
    int id;
} BucketPoint;

typedef struct Buckets {
    ARRAY(BucketPoint) added;
    ARRAY(BucketPoint) sorted; /* by bucket, row by row */
    IntArray starts;           /* each bucket's first place in `sorted` */
    Box bounds;
    double per_metre;
    int columns, rows;
} Buckets;

/* The buckets that a box touches. Those of one row are one run of points. */
typedef struct BucketRange {
    int first_column, last_column, first_row, last_row;
} BucketRange;

typedef struct BucketRun {
    const BucketPoint *begin, *end;
} BucketRun;

static inline void buckets_clear(Buckets *buckets)
{
    buckets->added.count = 0;
}

static inline void buckets_add(Buckets *buckets, Vec at, int id)
{
    ARRAY_PUSH(buckets->added, (BucketPoint){at, id});
}

/* Makes the added points findable. Buckets grow past `size` where the points are sparse. */
void buckets_sort(Buckets *buckets, double size);

void buckets_free(Buckets *buckets);

static inline BucketRange buckets_range(const Buckets *buckets, Box box)
{
    if (buckets->sorted.count == 0)
        return (BucketRange){0, -1, 0, -1};
    Vec low = vec_scale(vec_sub(box.low, buckets->bounds.low), buckets->per_metre);
    Vec high = vec_scale(vec_sub(box.high, buckets->bounds.low), buckets->per_metre);
    BucketRange range = {
        greater_int(floor_int(low.x), 0), lesser_int(floor_int(high.x), buckets->columns - 1),
        greater_int(floor_int(low.y), 0), lesser_int(floor_int(high.y), buckets->rows - 1)};
    return range.first_column <= range.last_column ? range : (BucketRange){0, -1, 0, -1};
}

static inline BucketRun buckets_run(const Buckets *buckets, BucketRange range, int row)
{
    const int *starts = &buckets->starts.items[(ptrdiff_t)row * buckets->columns];
    return (BucketRun){buckets->sorted.items + starts[range.first_column],
                       buckets->sorted.items + starts[range.last_column + 1]};
}

/* Replaces `ids` with those of the points inside `box`. */
void buckets_find(const Buckets *buckets, Box box, IntArray *ids);
