/* The exact Euclidean distance transform of Felzenszwalb and Huttenlocher. */
#include "map/distance_field.h"

#include "base/memory.h"

#define WANTED_SPACING 0.05
enum { MOST_DIVIDED_CELLS = 20000000 };

int field_divisions(const Grid *grid)
{
    int wanted = floor_int(grid->resolution / WANTED_SPACING + 0.9);
    int affordable = floor_int(sqrt((double)MOST_DIVIDED_CELLS / (double)grid_size(grid)));
    int fitting = GRID_MAX_SIDE / greater_int(grid->width, grid->height);
    return greater_int(1, lesser_int(wanted, lesser_int(affordable, fitting)));
}

static DistanceField field_new(int columns, int rows, double spacing, Frame frame)
{
    DistanceField field = {columns, rows, spacing, 1 / spacing, frame, NULL};
    field.steps = NEW_ARRAY(uint16_t, field_size(&field));
    return field;
}

static uint16_t *field_row(const DistanceField *field, int y)
{
    return field->steps + (ptrdiff_t)y * field->columns;
}

/* Leaves each node with the number of rows down to a blocked node of its column. */
static void count_rows_down(DistanceField *field, const Grid *grid, int divisions,
                            bool unknown_blocks)
{
    int also_blocking = unknown_blocks ? CELL_UNKNOWN : CELL_OCCUPIED;
    for (int y = 1; y < field->rows - 1; y++) {
        uint16_t *row = field_row(field, y);
        const uint16_t *below = field_row(field, y - 1);
        for (int x = 1; x < field->columns - 1; x++)
            row[x] = (uint16_t)(below[x] + 1);
        const int8_t *under = grid_row(grid, (y - 1) / divisions);
        const int8_t *over = grid_row(grid, y / divisions);
        for (int x = 0; x < grid->width; x++)
            if (under[x] == CELL_OCCUPIED || over[x] == CELL_OCCUPIED ||
                under[x] == also_blocking || over[x] == also_blocking)
                for (int node = x * divisions; node <= (x + 1) * divisions; node++)
                    row[node] = 0;
    }
}

static void count_rows_up(DistanceField *field)
{
    for (int y = field->rows - 2; y > 0; y--) {
        uint16_t *row = field_row(field, y);
        const uint16_t *above = field_row(field, y + 1);
        for (int x = 0; x < field->columns; x++)
            row[x] = (uint16_t)lesser_int(row[x], above[x] + 1);
    }
}

/* One column's squared distances along a row, and where it starts to be the lowest. */
typedef struct Parabola {
    double column, height, from;
} Parabola;

static int lower_envelope(const uint16_t *row, int columns, Parabola *envelope)
{
    int top = 0;
    envelope[0] = (Parabola){0, square(row[0]), -INFINITY};
    for (int x = 1; x < columns; x++) {
        Parabola next = {x, square(row[x]), 0};
        for (;; top--) {
            const Parabola *last = &envelope[top];
            next.from = (next.height + square(x) - last->height - square(last->column)) /
                        (2 * (x - last->column));
            if (top == 0 || next.from > last->from)
                break;
        }
        envelope[++top] = next;
    }
    return top + 1;
}

static void measure_rows(DistanceField *field)
{
    Parabola *envelope = NEW_ARRAY(Parabola, field->columns);
    double steps_per_node = field->spacing / FIELD_UNIT;
    for (int y = 1; y < field->rows - 1; y++) {
        uint16_t *row = field_row(field, y);
        int count = lower_envelope(row, field->columns, envelope);
        for (int x = 0, lowest = 0; x < field->columns; x++) {
            while (lowest + 1 < count && envelope[lowest + 1].from < x)
                lowest++;
            double nodes = sqrt(square(x - envelope[lowest].column) + envelope[lowest].height);
            row[x] = (uint16_t)lesser(nodes * steps_per_node + 0.5, UINT16_MAX);
        }
    }
    free(envelope);
}

DistanceField field_build(const Grid *grid, bool unknown_blocks)
{
    int divisions = field_divisions(grid);
    DistanceField field = field_new(grid->width * divisions + 1, grid->height * divisions + 1,
                                    grid->resolution / divisions, grid->frame);
    count_rows_down(&field, grid, divisions, unknown_blocks);
    count_rows_up(&field);
    measure_rows(&field);
    return field;
}

static CellBox widened_within(CellBox box, int by, const Grid *grid)
{
    return (CellBox){greater_int(box.x0 - by, 0), greater_int(box.y0 - by, 0),
                     lesser_int(box.x1 + by, grid->width), lesser_int(box.y1 + by, grid->height)};
}

/* The edge of the part counts as wall, but is too far from what is copied back to show. */
void field_refresh(DistanceField *field, const Grid *grid, CellBox changed, double cap,
                   void (*adjust)(const void *context, Grid *part), const void *context)
{
    int reach = floor_int(cap / grid->resolution) + 1;
    int most = lesser_int(floor_int(cap / FIELD_UNIT), UINT16_MAX);
    CellBox inner = widened_within(changed, reach, grid),
            outer = widened_within(inner, reach, grid);
    Grid part = grid_new(outer.x1 - outer.x0, outer.y1 - outer.y0, grid->resolution,
                         (Pose){grid_to_world(grid, (Vec){outer.x0, outer.y0}), grid->origin.yaw});
    for (int y = 0; y < part.height; y++)
        memcpy(grid_row(&part, y), grid_row(grid, y + outer.y0) + outer.x0, (size_t)part.width);
    if (adjust)
        adjust(context, &part);
    DistanceField fresh = field_of_corners(&part);
    count_rows_down(&fresh, &part, 1, false);
    count_rows_up(&fresh);
    measure_rows(&fresh);
    for (int y = inner.y0; y <= inner.y1; y++) {
        uint16_t *row = field_row(field, y);
        const uint16_t *source = field_row(&fresh, y - outer.y0);
        for (int x = inner.x0; x <= inner.x1; x++)
            row[x] = (uint16_t)lesser_int(source[x - outer.x0], most);
    }
    field_free(&fresh);
    grid_free(&part);
}

DistanceField field_of_corners(const Grid *grid)
{
    return field_new(grid->width + 1, grid->height + 1, grid->resolution, grid->frame);
}

DistanceField field_of_cell_centres(const Grid *grid)
{
    Frame frame = {grid_to_world(grid, (Vec){-0.5, -0.5}), grid->frame.axis};
    DistanceField field = field_new(grid->width + 2, grid->height + 2, grid->resolution, frame);
    for (int y = 0; y < grid->height; y++)
        for (int x = 0; x < grid->width; x++)
            if (!grid_solid(grid, x, y) && grid_row(grid, y)[x] != CELL_UNKNOWN)
                field_row(&field, y + 1)[x + 1] = UINT16_MAX;
    return field;
}

void field_free(DistanceField *field)
{
    free(field->steps);
    field->steps = NULL;
}

bool field_line_clear(const DistanceField *field, Vec from, Vec to, double clearance)
{
    double length = vec_distance(from, to), along = 0;
    while (along < length) {
        double spare = field_distance(field, vec_lerp(from, to, along / length)) - clearance;
        if (spare <= 0)
            return false;
        along += greater(spare, field->spacing / 2);
    }
    return true;
}
