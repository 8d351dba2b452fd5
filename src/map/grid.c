#include "map/grid.h"

#include "base/memory.h"

bool grid_check_size(double width, double height, OrdError *error)
{
    if (width < 1 || height < 1)
        return FAIL(error, "the map is %.0f by %.0f cells, so it is empty", width, height);
    if (width > GRID_MAX_SIDE || height > GRID_MAX_SIDE || width * height > GRID_MAX_CELLS)
        return FAIL(error,
                    "the map is %.0f by %.0f cells, over the limit of %d a side and %d million in "
                    "all; use a coarser resolution",
                    width, height, GRID_MAX_SIDE, GRID_MAX_CELLS / 1000000);
    return true;
}

Grid grid_new(int width, int height, double resolution, Pose origin)
{
    Grid grid = {width, height, resolution, origin, frame_of(origin), NULL};
    grid.cells = NEW_ARRAY(int8_t, grid_size(&grid));
    return grid;
}

/* A cell is in a room when its centre is. */
static int nearest_cell_edge(double cells)
{
    return floor_int(cells + 0.5 + 1e-6);
}

/* From this row up, columns x0..x1-1 lie in one room more, or one fewer. */
typedef struct RoomEdge {
    int y, x0, x1, change;
} RoomEdge;

static int compare_edges(const void *left, const void *right)
{
    return ((const RoomEdge *)left)->y - ((const RoomEdge *)right)->y;
}

/* One sweep up the map, since painting each room would cost rooms times cells. */
static void paint_rooms(Grid *grid, RoomEdge *edges, int count)
{
    qsort(edges, (size_t)count, sizeof *edges, compare_edges);
    int *steps = NEW_ARRAY(int, grid->width + 1); /* in the number of rooms, along the row */
    for (int y = 0, next = 0; y < grid->height; y++) {
        int8_t *row = grid_row(grid, y);
        if (y > 0 && (next == count || edges[next].y > y)) {
            memcpy(row, grid_row(grid, y - 1), (size_t)grid->width);
            continue;
        }
        for (; next < count && edges[next].y <= y; next++) {
            steps[edges[next].x0] += edges[next].change;
            steps[edges[next].x1] -= edges[next].change;
        }
        for (int x = 0, rooms = 0; x < grid->width; x++) {
            rooms += steps[x];
            row[x] = rooms > 0 ? CELL_FREE : CELL_OCCUPIED;
        }
    }
    free(steps);
}

bool grid_from_rooms(Grid *grid, const Box *rooms, int count, double resolution, OrdError *error)
{
    Box bounds = box_empty();
    for (int i = 0; i < count; i++)
        bounds = box_including(box_including(bounds, rooms[i].low), rooms[i].high);
    int width = nearest_cell_edge((bounds.high.x - bounds.low.x) / resolution);
    int height = nearest_cell_edge((bounds.high.y - bounds.low.y) / resolution);
    if (!grid_check_size(width, height, error))
        return false;
    *grid = grid_new(width, height, resolution, (Pose){bounds.low, 0});
    ARRAY(RoomEdge) edges = {0};
    ARRAY_RESERVE(edges, 2 * count);
    for (int i = 0; i < count; i++) {
        Vec low = grid_from_world(grid, rooms[i].low), high = grid_from_world(grid, rooms[i].high);
        int x0 = nearest_cell_edge(low.x), x1 = nearest_cell_edge(high.x);
        ARRAY_PUSH(edges, (RoomEdge){nearest_cell_edge(low.y), x0, x1, 1});
        ARRAY_PUSH(edges, (RoomEdge){nearest_cell_edge(high.y), x0, x1, -1});
    }
    paint_rooms(grid, edges.items, edges.count);
    free(edges.items);
    return true;
}

void grid_free(Grid *grid)
{
    free(grid->cells);
    grid->cells = NULL;
}

size_t grid_count(const Grid *grid, int value)
{
    size_t count = 0;
    for (size_t i = 0, size = grid_size(grid); i < size; i++)
        count += grid->cells[i] == value;
    return count;
}

CellBox grid_cells_under(const Grid *grid, Box box)
{
    Vec corners[] = {box.low, box.high, {box.low.x, box.high.y}, {box.high.x, box.low.y}};
    Box cells = box_empty();
    for (int i = 0; i < COUNT_OF(corners); i++)
        cells = box_including(cells, grid_from_world(grid, corners[i]));
    return (CellBox){floor_int(cells.low.x), floor_int(cells.low.y), floor_int(cells.high.x) + 1,
                     floor_int(cells.high.y) + 1};
}

bool grid_overlaps(const Grid *grid, const Shape *shape, Pose pose)
{
    Vec centre = grid_from_world(grid, pose.at);
    if (grid_solid(grid, floor_int(centre.x), floor_int(centre.y)))
        return true;
    Shape cell = shape_box(grid->resolution, grid->resolution);
    Frame frame = frame_of(pose);
    CellBox near = grid_cells_under(grid, box_around(pose.at, shape->circumscribed));
    for (int y = greater_int(near.y0, -1); y < lesser_int(near.y1, grid->height + 1); y++) {
        for (int x = greater_int(near.x0, -1); x < lesser_int(near.x1, grid->width + 1); x++) {
            if (!grid_solid(grid, x, y))
                continue;
            Frame at = {grid_to_world(grid, (Vec){x + 0.5, y + 0.5}), grid->frame.axis};
            if (shape_gap(shape, frame, &cell, at) < -1e-9)
                return true;
        }
    }
    return false;
}
