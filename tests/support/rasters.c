#include "support/rasters.h"

#include "base/text.h"
#include "support/testing.h"

Grid scattered_grid(Random *random, int longest_side, double resolution)
{
    int width = 1 + random_below(random, longest_side);
    int height = 1 + random_below(random, longest_side);
    Pose origin = {{-3.25, 7.5}, random_between(random, -PI, PI)};
    Grid grid = grid_new(width, height, resolution, origin);
    for (int blocks = random_below(random, longest_side); blocks > 0; blocks--) {
        int x0 = random_below(random, width), y0 = random_below(random, height);
        int reach = blocks % 4 ? 1 : 1 + longest_side / 4;
        int x1 = lesser_int(x0 + 1 + random_below(random, reach), width);
        int y1 = lesser_int(y0 + 1 + random_below(random, reach), height);
        int value =
            (int[]){CELL_OCCUPIED, CELL_OCCUPIED, CELL_UNKNOWN, 99}[random_below(random, 4)];
        for (int y = y0; y < y1; y++)
            memset(grid_row(&grid, y) + x0, value, (size_t)(x1 - x0));
    }
    return grid;
}

void assert_cells(const Grid *grid, const char *wanted)
{
    Text cells = {0};
    for (int y = grid->height - 1; y >= 0; y--)
        for (int x = 0; x < grid->width; x++)
            text_printf(&cells, "%s%d", x ? " " : cells.count ? " / " : "", grid_row(grid, y)[x]);
    assert_string_equal(text_string(&cells), wanted);
    text_free(&cells);
}
