/* Distances about a robot. No lane reads another, so every vector unit gives the same bits. */
#include "plan/kernels.h"

#include "base/wide.h"

static void stamp(SceneField *field, Vec point)
{
    double reach = (field->cap + POINT_RADIUS) / field->spacing;
    int columns = field->columns;
    int first = clamp_int(floor_int(point.x - reach) + 1, 0, columns - WIDE_LANES);
    int end = lesser_int(floor_int(point.x + reach) + 1, columns);
    int bottom = greater_int(floor_int(point.y - reach) + 1, 0);
    int top = lesser_int(floor_int(point.y + reach) + 1, field->rows);
    float x = (float)point.x, y = (float)point.y, *squares = field->squares.items;
    for (; first < end; first += WIDE_LANES) {
        int block = lesser_int(first, columns - WIDE_LANES);
        for (int column = block; column < block + WIDE_LANES; column += PART_LANES) {
            Part across = part_from_ints((Ints)(part_lane_numbers() + (uint32_t)column)) - x;
            for (int row = bottom; row < top; row++) {
                float *at = squares + (ptrdiff_t)row * columns + column, up = (float)row - y;
                part_store(at, part_min(across * across + up * up, part_load(at)));
            }
        }
    }
}

WIDE_INLINE Bits as_bytes(const float *distances, float scale)
{
    return (Bits)part_truncate(part_load(distances) * scale + 0.5F);
}

static void finish_field(SceneField *field)
{
    float *distances = field->distances.items;
    const float *squares = field->squares.items;
    uint32_t *corners = field->corners.items;
    float spacing = (float)field->spacing, cap = field->cap, scale = UINT8_MAX / cap;
    int size = field->corners.count, up = field->columns;
    for (int i = 0; i < size; i += PART_LANES) {
        Part seen = part_sqrt(part_load(squares + i)) * spacing - (float)POINT_RADIUS;
        Part known = part_min(part_load(distances + i), part_of(cap));
        part_store(distances + i, part_min(known, part_max(seen, part_of(0))));
    }
    for (int i = 0; i < size; i += PART_LANES) {
        const float *at = distances + i;
        Bits words = as_bytes(at, scale) | as_bytes(at + 1, scale) << 8 |
                     as_bytes(at + up, scale) << 16 | as_bytes(at + up + 1, scale) << 24;
        memcpy(corners + i, &words, sizeof words);
    }
}

const PlanKernels WIDE_NAME(plan_kernels) = {stamp, finish_field, WIDE_NAME(roll)};
