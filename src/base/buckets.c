#include "base/buckets.h"

static int bucket_of(const Buckets *buckets, Vec at)
{
    Vec scaled = vec_scale(vec_sub(at, buckets->bounds.low), buckets->per_metre);
    return (int)scaled.y * buckets->columns + (int)scaled.x;
}

static void lay_out(Buckets *buckets, double size)
{
    buckets->bounds = box_empty();
    ARRAY_EACH (point, buckets->added)
        buckets->bounds = box_including(buckets->bounds, point->at);
    Vec extent = vec_sub(buckets->bounds.high, buckets->bounds.low);
    while ((extent.x / size + 1) * (extent.y / size + 1) > 4.0 * buckets->added.count)
        size *= 2;
    buckets->per_metre = 1 / size;
    buckets->columns = (int)(extent.x * buckets->per_metre) + 1;
    buckets->rows = (int)(extent.y * buckets->per_metre) + 1;
}

void buckets_sort(Buckets *buckets, double size)
{
    ARRAY_RESIZE(buckets->sorted, buckets->added.count);
    if (buckets->added.count == 0)
        return;
    lay_out(buckets, size);
    /* Counts go two places on, so that filling leaves every start where it belongs. */
    ARRAY_RESIZE(buckets->starts, buckets->columns * buckets->rows + 2);
    int *starts = buckets->starts.items;
    memset(starts, 0, (size_t)buckets->starts.count * sizeof *starts);
    ARRAY_EACH (point, buckets->added)
        starts[bucket_of(buckets, point->at) + 2]++;
    for (int i = 1; i < buckets->starts.count; i++)
        starts[i] += starts[i - 1];
    ARRAY_EACH (point, buckets->added)
        buckets->sorted.items[starts[bucket_of(buckets, point->at) + 1]++] = *point;
}

void buckets_find(const Buckets *buckets, Box box, IntArray *ids)
{
    ARRAY_RESERVE(*ids, buckets->sorted.count + 1);
    int count = 0;
    BucketRange range = buckets_range(buckets, box);
    for (int row = range.first_row; row <= range.last_row; row++) {
        BucketRun run = buckets_run(buckets, range, row);
        for (const BucketPoint *point = run.begin; point < run.end; point++) {
            ids->items[count] = point->id;
            count += box_contains(box, point->at);
        }
    }
    ids->count = count;
}

void buckets_free(Buckets *buckets)
{
    free(buckets->added.items);
    free(buckets->sorted.items);
    free(buckets->starts.items);
}
