#include "localise/likelihood_field.h"

#include "base/memory.h"

enum { MARGIN = 8, OVERREAD = 3 /* a gather loads four bytes for the one that it wants */ };

/* Without this, a beam that ends deep in a thick wall would fit as well as one on its face. */
static DistanceField depths_in_walls(const Grid *grid)
{
    Grid inverse = grid_new(grid->width, grid->height, grid->resolution, grid->origin);
    for (size_t i = 0; i < grid_size(grid); i++)
        inverse.cells[i] = grid->cells[i] == CELL_OCCUPIED ? CELL_FREE : CELL_OCCUPIED;
    DistanceField depths = field_build(&inverse, false);
    grid_free(&inverse);
    return depths;
}

static uint8_t steps_at(const DistanceField *walls, const DistanceField *depths, int x, int y)
{
    int column = clamp_int(x, 0, walls->columns - 1), row = clamp_int(y, 0, walls->rows - 1);
    ptrdiff_t node = (ptrdiff_t)row * walls->columns + column;
    double metres = (walls->steps[node] + depths->steps[node]) * FIELD_UNIT +
                    greater_int(abs(x - column), abs(y - row)) * walls->spacing;
    return (uint8_t)lesser(metres / LIKELIHOOD_UNIT + 0.5, UINT8_MAX);
}

LikelihoodField likelihood_field_build(const Grid *grid, const DistanceField *walls)
{
    double corner = -(MARGIN + 0.5) * walls->spacing;
    LikelihoodField field = {
        .grid = grid,
        .columns = walls->columns + 2 * MARGIN,
        .rows = walls->rows + 2 * MARGIN,
        .spacing = walls->spacing,
        .frame = {frame_to_world(walls->frame, (Vec){corner, corner}), walls->frame.axis}};
    size_t size = (size_t)field.columns * (size_t)field.rows;
    field.steps = NEW_ARRAY(uint8_t, size + OVERREAD);
    memset(field.steps, UINT8_MAX, size);
    DistanceField depths = depths_in_walls(grid);
    for (int y = 1; y < field.rows - 1; y++)
        for (int x = 1; x < field.columns - 1; x++)
            field.steps[(ptrdiff_t)y * field.columns + x] =
                steps_at(walls, &depths, x - MARGIN, y - MARGIN);
    field_free(&depths);
    return field;
}

void likelihood_field_add_panel(LikelihoodField *field, Vec from, Vec to, double thickness)
{
    Vec a = likelihood_from_world(field, from), b = likelihood_from_world(field, to);
    Box box = box_widened(box_including(box_around(a, 0), b),
                          UINT8_MAX * LIKELIHOOD_UNIT / field->spacing);
    int last_x = lesser_int(floor_int(box.high.x), field->columns - 2);
    int last_y = lesser_int(floor_int(box.high.y), field->rows - 2);
    for (int y = greater_int(floor_int(box.low.y), 1); y <= last_y; y++) {
        for (int x = greater_int(floor_int(box.low.x), 1); x <= last_x; x++) {
            double nodes = sqrt(segment_distance_squared(a, b, (Vec){x + 0.5, y + 0.5}));
            double metres = fabs(nodes * field->spacing - thickness / 2);
            uint8_t *steps = &field->steps[(ptrdiff_t)y * field->columns + x];
            *steps = (uint8_t)lesser(metres / LIKELIHOOD_UNIT + 0.5, *steps);
        }
    }
}

void likelihood_field_free(LikelihoodField *field)
{
    free(field->steps);
}
