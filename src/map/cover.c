/* Seeds are squares, the largest first, and each grows on all sides in turn. So rooms and corridors
 * are taken whole, and only the ragged remains become small rectangles. */
#include "map/cover.h"

enum { LARGEST_SEED = 128 };

typedef struct Uncovered {
    uint8_t *cells; /* 1 where a cell still needs a rectangle */
    int width, height;
} Uncovered;

static uint8_t *cell_at(const Uncovered *left, int x, int y)
{
    return left->cells + (ptrdiff_t)y * left->width + x;
}

static bool all_uncovered(const Uncovered *left, CellBox box)
{
    if (box.x0 < 0 || box.y0 < 0 || box.x1 > left->width || box.y1 > left->height)
        return false;
    size_t width = (size_t)(box.x1 - box.x0);
    for (int y = box.y0; y < box.y1; y++) {
        const uint8_t *row = cell_at(left, box.x0, y);
        if (!row[0] || (width > 1 && memchr(row, 0, width)))
            return false;
    }
    return true;
}

static CellBox grow(const Uncovered *left, CellBox box)
{
    bool east = true, north = true, west = true, south = true;
    while (east || north || west || south) {
        east = east && all_uncovered(left, (CellBox){box.x1, box.y0, box.x1 + 1, box.y1});
        box.x1 += east;
        north = north && all_uncovered(left, (CellBox){box.x0, box.y1, box.x1, box.y1 + 1});
        box.y1 += north;
        west = west && all_uncovered(left, (CellBox){box.x0 - 1, box.y0, box.x0, box.y1});
        box.x0 -= west;
        south = south && all_uncovered(left, (CellBox){box.x0, box.y0 - 1, box.x1, box.y0});
        box.y0 -= south;
    }
    return box;
}

static void cover_from_seeds(Uncovered *left, int side, CellBoxes *boxes)
{
    for (int y = 0; y + side <= left->height; y += side) {
        for (int x = 0; x + side <= left->width; x += side) {
            CellBox seed = {x, y, x + side, y + side};
            if (!*cell_at(left, x, y) || !all_uncovered(left, seed))
                continue;
            CellBox box = grow(left, seed);
            for (int row = box.y0; row < box.y1; row++)
                memset(cell_at(left, box.x0, row), 0, (size_t)(box.x1 - box.x0));
            ARRAY_PUSH(*boxes, box);
        }
    }
}

CellBoxes cover_cells(const Grid *grid, bool solid)
{
    size_t size = grid_size(grid);
    Uncovered left = {NEW_ARRAY(uint8_t, size), grid->width, grid->height};
    const int8_t *cells = grid->cells;
    for (size_t i = 0; i < size; i++)
        left.cells[i] = (cells[i] == CELL_OCCUPIED) == solid;
    CellBoxes boxes = {0};
    for (int side = LARGEST_SEED; side >= 1; side /= 2)
        cover_from_seeds(&left, side, &boxes);
    free(left.cells);
    return boxes;
}
