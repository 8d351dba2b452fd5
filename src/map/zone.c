#include "map/zone.h"

#define GRAZE 1e-6 /* of a cell: an edge that runs along its side does not reach into it */

/* As in Nav2, a limit that is not positive, or is over 100%, is no limit. */
static double cell_limit(const Mask *mask, int value, double top_speed)
{
    double limit = mask->base + mask->multiplier * value;
    bool percent = mask->filter == FILTER_SPEED_PERCENT;
    if (value <= CELL_FREE || limit <= 0 || (percent && limit > 100))
        return INFINITY;
    return percent ? top_speed * limit / 100 : limit;
}

static bool is_marked(const Mask *mask, int x, int y)
{
    int value = grid_holds(&mask->grid, x, y) ? grid_row(&mask->grid, y)[x] : CELL_FREE;
    return mask->filter == FILTER_KEEP_OUT ? value == CELL_OCCUPIED
                                           : cell_limit(mask, value, 1) < INFINITY;
}

static Box bounds_of_cells(const Grid *grid, Box cells)
{
    Box bounds = box_empty();
    for (int corner = 0; corner < 4; corner++)
        bounds = box_including(bounds,
                               grid_to_world(grid, (Vec){corner & 1 ? cells.high.x : cells.low.x,
                                                         corner & 2 ? cells.high.y : cells.low.y}));
    return bounds;
}

static bool measure_mask(Zone *zone)
{
    const Grid *grid = &zone->mask.grid;
    Box cells = box_empty();
    for (int y = 0; y < grid->height; y++)
        for (int x = 0; x < grid->width; x++)
            if (is_marked(&zone->mask, x, y))
                cells = box_including(box_including(cells, (Vec){x, y}), (Vec){x + 1, y + 1});
    if (cells.low.x < INFINITY)
        zone->bounds = bounds_of_cells(grid, cells);
    return cells.low.x < INFINITY;
}

bool zone_measure(Zone *zone)
{
    zone->bounds = box_empty();
    if (zone->mask.grid.cells)
        return measure_mask(zone);
    double area = 0;
    for (int i = 0; i < zone->polygon.count; i++) {
        Vec first = zone->polygon.items[0], corner = zone->polygon.items[i];
        zone->bounds = box_including(zone->bounds, corner);
        area += fabs(vec_cross(vec_sub(corner, first), vec_sub(zone_next_corner(zone, i), first)));
    }
    return area > 1e-6;
}

/* By the even-odd rule. */
static bool polygon_contains(const Zone *zone, Vec point)
{
    bool inside = false;
    for (int i = 0; i < zone->polygon.count; i++) {
        Vec a = zone->polygon.items[i], b = zone_next_corner(zone, i);
        if ((a.y > point.y) != (b.y > point.y))
            inside ^= point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y);
    }
    return inside;
}

bool zone_contains(const Zone *zone, Vec point)
{
    if (!box_contains(zone->bounds, point))
        return false;
    if (!zone->mask.grid.cells)
        return polygon_contains(zone, point);
    Vec cell = grid_from_world(&zone->mask.grid, point);
    return is_marked(&zone->mask, floor_int(cell.x), floor_int(cell.y));
}

/* The lowest limit among the marked cells within reach. A keep-out cell's is 0. */
static double least_in_mask(const Mask *mask, Vec point, double reach, double top_speed)
{
    const Grid *grid = &mask->grid;
    Vec centre = grid_from_world(grid, point);
    double cells = reach / grid->resolution, least = INFINITY;
    Box box = box_around(centre, cells);
    for (int y = greater_int(floor_int(box.low.y), 0); y <= lesser(box.high.y, grid->height); y++) {
        for (int x = greater_int(floor_int(box.low.x), 0); x <= lesser(box.high.x, grid->width);
             x++) {
            Vec nearest = {clamp(centre.x, x, x + 1), clamp(centre.y, y, y + 1)};
            if (!is_marked(mask, x, y) || vec_distance_squared(nearest, centre) > square(cells))
                continue;
            if (mask->filter == FILTER_KEEP_OUT)
                return 0;
            least = lesser(least, cell_limit(mask, grid_row(grid, y)[x], top_speed));
        }
    }
    return least;
}

bool zone_is_near(const Zone *zone, Vec point, double reach)
{
    if (!box_contains(box_widened(zone->bounds, reach), point))
        return false;
    if (zone->mask.grid.cells)
        return least_in_mask(&zone->mask, point, reach, 1) < INFINITY;
    for (int i = 0; i < zone->polygon.count; i++)
        if (segment_distance_squared(zone->polygon.items[i], zone_next_corner(zone, i), point) <=
            square(reach))
            return true;
    return polygon_contains(zone, point);
}

double zone_speed_limit(const Zone *zone, Vec point, double reach, double top_speed)
{
    if (!zone_limits_speed(zone) || !zone_is_near(zone, point, reach))
        return INFINITY;
    return zone->mask.grid.cells ? least_in_mask(&zone->mask, point, reach, top_speed)
                                 : zone->max_speed;
}

/* Fills the cells that a line, given in cells, passes through. */
static void fill_line(Grid *grid, Vec from, Vec to)
{
    Box box = box_including(box_around(from, 0), to);
    double rise = to.y - from.y;
    for (int y = greater_int(floor_int(box.low.y + GRAZE), 0);
         y < lesser(box.high.y - GRAZE, grid->height); y++) {
        double enters = rise == 0 ? 0 : clamp((y - from.y) / rise, 0, 1);
        double leaves = rise == 0 ? 1 : clamp((y + 1 - from.y) / rise, 0, 1);
        double a = vec_lerp(from, to, enters).x, b = vec_lerp(from, to, leaves).x;
        for (int x = greater_int(floor_int(lesser(a, b) + GRAZE), 0);
             x < lesser(greater(a, b) - GRAZE, grid->width); x++)
            grid_row(grid, y)[x] = CELL_OCCUPIED;
    }
}

static void fill_mask_edges(const Mask *mask, Grid *grid)
{
    for (int y = 0; y <= mask->grid.height; y++) {
        for (int x = 0; x <= mask->grid.width; x++) {
            bool marked = is_marked(mask, x, y);
            for (int up = 0; up < 2; up++)
                if (marked != is_marked(mask, x - up, y - 1 + up))
                    fill_line(grid, grid_from_world(grid, grid_to_world(&mask->grid, (Vec){x, y})),
                              grid_from_world(
                                  grid, grid_to_world(&mask->grid, (Vec){x + 1 - up, y + up})));
        }
    }
}

static int compare_numbers(const void *left, const void *right)
{
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

/* Row by row, between the places where the outline, given in cells, crosses the cells' centres. */
static void fill_polygon(Grid *grid, const Vec *corners, int count, CellBox box)
{
    double *crossings = NEW_ARRAY(double, count);
    for (int y = box.y0; y < box.y1; y++) {
        int found = 0;
        double middle = y + 0.5;
        for (int i = 0, last = count - 1; i < count; last = i++) {
            Vec a = corners[last], b = corners[i];
            if ((a.y > middle) != (b.y > middle))
                crossings[found++] = a.x + (b.x - a.x) * (middle - a.y) / (b.y - a.y);
        }
        qsort(crossings, (size_t)found, sizeof *crossings, compare_numbers);
        for (int i = 0; i + 1 < found; i += 2) {
            int from = clamp_int(floor_int(crossings[i] + 0.5), 0, grid->width);
            int to = clamp_int(floor_int(crossings[i + 1] + 0.5), 0, grid->width);
            memset(grid_row(grid, y) + from, CELL_OCCUPIED, (size_t)(to - from));
        }
    }
    free(crossings);
    for (int i = 0; i < count; i++)
        fill_line(grid, corners[i], corners[(i + 1) % count]);
}

static void fill_mask(const Zone *zone, Grid *grid, CellBox box)
{
    for (int y = box.y0; y < box.y1; y++)
        for (int x = box.x0; x < box.x1; x++)
            if (zone_contains(zone, grid_to_world(grid, (Vec){x + 0.5, y + 0.5})))
                grid_row(grid, y)[x] = CELL_OCCUPIED;
    fill_mask_edges(&zone->mask, grid);
}

/* A cell that the zone reaches into has its centre inside, or else an edge runs through it. */
void zone_fill(const Zone *zone, Grid *grid)
{
    if (zone->bounds.low.x == INFINITY)
        return;
    CellBox box = grid_cells_under(grid, zone->bounds);
    box = (CellBox){greater_int(box.x0, 0), greater_int(box.y0, 0), lesser_int(box.x1, grid->width),
                    lesser_int(box.y1, grid->height)};
    if (zone->mask.grid.cells) {
        fill_mask(zone, grid, box);
        return;
    }
    Vec *corners = NEW_ARRAY(Vec, zone->polygon.count);
    for (int i = 0; i < zone->polygon.count; i++)
        corners[i] = grid_from_world(grid, zone->polygon.items[i]);
    fill_polygon(grid, corners, zone->polygon.count, box);
    free(corners);
}

void zones_free(Zones *zones)
{
    ARRAY_EACH (zone, *zones) {
        free(zone->polygon.items);
        grid_free(&zone->mask.grid);
    }
    free(zones->items);
}
