#include "gui/view/floor.h"

#include "io/zone_style.h"

enum { OPEN_FLOOR = 0xffffff, WALL = 0x56647a, UNKNOWN_SHADE = 16, WHOLE = 256 };

/* Where a pixel's left edge falls among the cells of a row. */
typedef struct Edge {
    int cell;
    float within;
} Edge;

/* Shades are kept less UNKNOWN_SHADE, so that all beyond the map counts as unknown for nothing. */
typedef struct Strip {
    int first, count; /* of the columns in sight */
    int *shades;      /* of each, over the rows under one row of pixels, times WHOLE */
    double *sums;     /* of the shades before each */
    Edge *edges;
    int width;
    double per_area;
    uint32_t palette[CELL_OCCUPIED + 1];
} Strip;

/* Part-covered pixels are darkened, so that walls thinner than a pixel still read as walls. */
static uint32_t colour_of(int shade)
{
    double share = (double)shade / CELL_OCCUPIED, unknown = (double)UNKNOWN_SHADE / CELL_OCCUPIED;
    share += share > unknown ? (share - unknown) * (1 - share) : 0;
    return mixed(OPEN_FLOOR, WALL, (uint32_t)(share * WHOLE));
}

static Strip strip_new(const Grid *grid, double left, double cells_a_pixel, int width)
{
    int first = clamp_int(floor_int(left), 0, grid->width);
    int count = clamp_int(floor_int(left + width * cells_a_pixel) + 1, 0, grid->width) - first;
    Strip strip = {first,
                   count,
                   NEW_ARRAY(int, count + 1),
                   NEW_ARRAY(double, count + 1),
                   NEW_ARRAY(Edge, width + 1),
                   width,
                   1 / (cells_a_pixel * WHOLE),
                   {0}};
    for (int x = 0; x <= width; x++) {
        double at = clamp(left + x * cells_a_pixel - first, 0, count);
        strip.edges[x] = (Edge){(int)at, (float)(at - (int)at)};
    }
    for (int shade = 0; shade <= CELL_OCCUPIED; shade++)
        strip.palette[shade] = colour_of(shade);
    return strip;
}

static void gather_rows(Strip *strip, const Grid *grid, double low, double high)
{
    int *restrict shades = strip->shades, count = strip->count;
    memset(shades, 0, (size_t)count * sizeof(int));
    for (int y = greater_int(floor_int(low), 0); y < lesser(high, grid->height); y++) {
        int before = (int)(WHOLE * greater(y - low, 0) / (high - low) + 0.5);
        int given = (int)(WHOLE * (lesser(y + 1, high) - low) / (high - low) + 0.5);
        const int8_t *restrict cells = grid_row(grid, y) + strip->first;
        for (int x = 0; x < count; x++)
            shades[x] += (given - before) * (cells[x] < 0 ? 0 : cells[x] - UNKNOWN_SHADE);
    }
    int64_t sum = 0;
    for (int x = 0; x < count; x++) {
        sum += shades[x];
        strip->sums[x + 1] = (double)sum;
    }
}

static double sum_to(const Strip *strip, Edge edge)
{
    return strip->sums[edge.cell] + (double)edge.within * strip->shades[edge.cell];
}

static void shade_row(const Strip *strip, uint32_t *restrict row)
{
    double before = sum_to(strip, strip->edges[0]);
    for (int x = 0; x < strip->width; x++) {
        double after = sum_to(strip, strip->edges[x + 1]);
        int shade = (int)((after - before) * strip->per_area + UNKNOWN_SHADE + 0.5);
        row[x] = strip->palette[clamp_int(shade, 0, CELL_OCCUPIED)];
        before = after;
    }
}

static void render(FloorImage *floor, const Camera *camera, const Grid *grid, double scale)
{
    int width = floor->area.x1 - floor->area.x0, height = floor->area.y1 - floor->area.y0;
    double cells_a_pixel = 1 / (camera->zoom * scale * grid->resolution);
    Vec corner = vec_scale(to_raster(camera, (Vec){floor->area.x0 / scale, floor->area.y0 / scale}),
                           1 / grid->resolution);
    ARRAY_RESIZE(floor->pixels, width * height);
    Strip strip = strip_new(grid, corner.x, cells_a_pixel, width);
    for (int y = 0; y < height; y++) {
        uint32_t *row = floor->pixels.items + (ptrdiff_t)y * width;
        double high = corner.y - y * cells_a_pixel, low = high - cells_a_pixel;
        if (y > 0 && floor_int(high + cells_a_pixel) == floor_int(low)) {
            memcpy(row, row - width, (size_t)width * sizeof *row);
            continue;
        }
        gather_rows(&strip, grid, low, high);
        shade_row(&strip, row);
    }
    free(strip.shades);
    free(strip.sums);
    free(strip.edges);
}

static void tint_zone(FloorImage *floor, const Camera *camera, const Zone *zone, double scale)
{
    Box box = box_empty();
    for (int corner = 0; corner < 4 && zone->bounds.low.x < INFINITY; corner++) {
        Vec at = {corner & 1 ? zone->bounds.high.x : zone->bounds.low.x,
                  corner & 2 ? zone->bounds.high.y : zone->bounds.low.y};
        box = box_including(box, vec_scale(to_screen(camera, at), scale));
    }
    Pixels area = floor->area;
    for (int y = greater_int(floor_int(box.low.y), area.y0); y < lesser(box.high.y, area.y1); y++) {
        uint32_t *row = floor->pixels.items + (ptrdiff_t)(y - area.y0) * (area.x1 - area.x0);
        for (int x = greater_int(floor_int(box.low.x), area.x0); x < lesser(box.high.x, area.x1);
             x++) {
            Vec point = to_world(camera, vec_scale((Vec){x + 0.5, y + 0.5}, 1 / scale));
            row[x - area.x0] = mixed(row[x - area.x0], zone_colour(zone),
                                     (uint32_t)(WHOLE * zone_opacity(zone, point, x, y)));
        }
    }
}

void floor_draw(FloorImage *floor, Painter *painter, const Camera *camera, const Grid *grid,
                const Zones *zones)
{
    Pixels area = paint_pixels(painter, camera->pane);
    if (area.x1 <= area.x0 || area.y1 <= area.y0)
        return;
    if (floor->zoom != camera->zoom || vec_distance(floor->focus, camera->focus) > 0 ||
        memcmp(&area, &floor->area, sizeof area) != 0) {
        *floor = (FloorImage){floor->pixels, area, camera->focus, camera->zoom};
        render(floor, camera, grid, painter->scale);
        ARRAY_EACH (zone, *zones)
            tint_zone(floor, camera, zone, painter->scale);
    }
    int width = area.x1 - area.x0;
    for (int y = area.y0; y < area.y1; y++)
        memcpy(paint_row(painter, y) + area.x0,
               floor->pixels.items + (ptrdiff_t)(y - area.y0) * width,
               (size_t)width * sizeof(uint32_t));
}

void floor_draw_edge(Painter *painter, const Camera *camera, const Grid *grid)
{
    Vec corners[] = {
        {0, 0}, {grid->width, 0}, {grid->width, grid->height}, {0, grid->height}, {0, 0}};
    for (int i = 1; i < COUNT_OF(corners); i++)
        paint_line(painter, to_screen(camera, grid_to_world(grid, corners[i - 1])),
                   to_screen(camera, grid_to_world(grid, corners[i])), 1.5, WALL);
}
