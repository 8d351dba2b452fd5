#include "plan/pose_cells.h"

#include "base/memory.h"
#include "base/random.h"

enum { FIRST_CAPACITY = 4096, POSITION_BITS = 26, HEADING_BITS = 11 };

static uint64_t key_of(const PoseCells *cells, Pose pose)
{
    uint64_t mask = (1U << POSITION_BITS) - 1;
    uint64_t x = (uint64_t)(int64_t)floor(pose.at.x / cells->size) & mask;
    uint64_t y = (uint64_t)(int64_t)floor(pose.at.y / cells->size) & mask;
    int heading = floor_int((pose.yaw / (2 * PI) + 1) * cells->headings + 0.5) % cells->headings;
    return (x << POSITION_BITS | y) << HEADING_BITS | (uint64_t)(heading + 1);
}

static PoseCell *slot_for(const PoseCells *cells, uint64_t key)
{
    uint64_t mask = (uint64_t)cells->capacity - 1, place = mix_bits(key) & mask;
    while (cells->slots[place].key != 0 && cells->slots[place].key != key)
        place = (place + 1) & mask;
    return &cells->slots[place];
}

static void grow(PoseCells *cells)
{
    PoseCells old = *cells;
    cells->capacity = greater_int(2 * old.capacity, FIRST_CAPACITY);
    cells->slots = NEW_ARRAY(PoseCell, cells->capacity);
    for (int i = 0; i < old.capacity; i++)
        if (old.slots[i].key != 0)
            *slot_for(cells, old.slots[i].key) = old.slots[i];
    free(old.slots);
}

int *pose_cell(PoseCells *cells, Pose pose)
{
    if (2 * cells->used >= cells->capacity)
        grow(cells);
    uint64_t key = key_of(cells, pose);
    PoseCell *slot = slot_for(cells, key);
    if (slot->key == 0) {
        *slot = (PoseCell){key, -1};
        cells->used++;
    }
    return &slot->value;
}
