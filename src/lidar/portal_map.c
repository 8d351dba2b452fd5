#include "lidar/portal_map.h"

#include "base/vector_unit.h"

#define FAR_OFF 1e30F

static int compare_left_edges(const void *left, const void *right)
{
    const CellBox *a = left, *b = right;
    return a->x0 != b->x0 ? a->x0 - b->x0 : a->y0 - b->y0;
}

static void index_rows(PortalMap *map)
{
    int height = map->grid->height;
    /* Counts go two places on, so that filling leaves every start where it belongs. */
    int *starts = map->row_starts = NEW_ARRAY(int, height + 2);
    ARRAY_EACH (box, map->rectangles)
        for (int y = box->y0; y < box->y1; y++)
            starts[y + 2]++;
    for (int y = 1; y < height + 2; y++)
        starts[y] += starts[y - 1];
    map->row_rectangles = NEW_ARRAY(int, starts[height + 1]);
    for (int i = 0; i < map->rectangles.count; i++)
        for (int y = map->rectangles.items[i].y0; y < map->rectangles.items[i].y1; y++)
            map->row_rectangles[starts[y + 1]++] = i;
}

static bool holds(const CellBox *box, int x, int y)
{
    return x >= box->x0 && x < box->x1 && y >= box->y0 && y < box->y1;
}

int portal_map_locate(const PortalMap *map, int x, int y, int guess)
{
    if (guess >= 0 && holds(&map->rectangles.items[guess], x, y))
        return guess;
    if (grid_solid(map->grid, x, y))
        return PORTAL_WALL;
    int low = map->row_starts[y], high = map->row_starts[y + 1];
    while (high - low > 1) {
        int middle = (low + high) / 2;
        if (map->rectangles.items[map->row_rectangles[middle]].x0 <= x)
            low = middle;
        else
            high = middle;
    }
    return map->row_rectangles[low];
}

/* Until every row is laid, a link holds the place in `first_spans` of the row behind. */
static void add_span(PortalMap *map, int x, int y, int beyond, int quadrant, int side)
{
    ARRAY_PUSH(map->span_x, (float)x);
    ARRAY_PUSH(map->span_y, (float)y);
    ARRAY_PUSH(map->span_links,
               2 * (beyond < 0 ? PORTAL_WALL : beyond * QUADRANTS + quadrant) + side % 2);
}

static void add_side(PortalMap *map, CellBox box, int quadrant, int side)
{
    /* East, north, west, south: the corner it starts from, its direction, and the offset to the
     * cell just outside it. */
    const struct {
        int x, y, dx, dy, out_x, out_y, length;
    } sides[] = {{box.x1, box.y0, 0, 1, 0, 0, box.y1 - box.y0},
                 {box.x1, box.y1, -1, 0, -1, 0, box.x1 - box.x0},
                 {box.x0, box.y1, 0, -1, -1, -1, box.y1 - box.y0},
                 {box.x0, box.y0, 1, 0, 0, -1, box.x1 - box.x0}},
      walk = sides[side % 4];
    int x = walk.x, y = walk.y, beyond = PORTAL_WALL;
    for (int i = 0; i < walk.length; i++, x += walk.dx, y += walk.dy) {
        int here = portal_map_locate(map, x + walk.out_x, y + walk.out_y, beyond);
        if (i > 0 && here != beyond)
            add_span(map, x, y, beyond, quadrant, side);
        beyond = here;
    }
    add_span(map, x, y, beyond, quadrant, side);
}

static void add_row(PortalMap *map, CellBox box, int quadrant)
{
    add_side(map, box, quadrant, quadrant);
    add_side(map, box, quadrant, quadrant + 1);
    float *end = quadrant % 2 ? map->span_y.items : map->span_x.items;
    end[map->span_x.count - 1] = quadrant < 2 ? -FAR_OFF : FAR_OFF;
}

PortalMap portal_map_build(const Grid *grid)
{
    PortalMap map = {.grid = grid, .rectangles = cover_cells(grid, false)};
    if (map.rectangles.count > 0)
        qsort(map.rectangles.items, (size_t)map.rectangles.count, sizeof(CellBox),
              compare_left_edges);
    index_rows(&map);
    int *first = map.first_spans = NEW_ARRAY(int, (size_t)map.rectangles.count *QUADRANTS);
    ARRAY_EACH (box, map.rectangles) {
        for (int quadrant = 0; quadrant < QUADRANTS; quadrant++) {
            *first++ = map.span_x.count;
            add_row(&map, *box, quadrant);
        }
    }
    ARRAY_EACH (link, map.span_links)
        if (*link >= 0)
            *link = 2 * map.first_spans[*link / 2] + *link % 2;
    for (int i = 0; i < WIDE_LANES; i++) /* a wide load may run past the last span */
        add_span(&map, 0, 0, PORTAL_WALL, 0, 0);
    return map;
}

void portal_map_free(PortalMap *map)
{
    free(map->rectangles.items);
    free(map->first_spans);
    free(map->span_x.items);
    free(map->span_y.items);
    free(map->span_links.items);
    free(map->row_starts);
    free(map->row_rectangles);
}
