/* Paths over the map, drawn in the raster's own frame. */
#include "study/folder.h"
#include "study/page.h"

#include <stb_image_write.h>

enum { MOST_PIXELS = 900, MOST_OBSTACLES = 2000, MARK_RADIUS = 24 };
enum { COARSE_PIXELS = 450 }; /* a smaller picture is enlarged on screen, and must not blur */
enum { SHADE_WALL = 70, SHADE_UNKNOWN = 215, SHADE_FREE = 255 };

#define LONGER_SIDE 2000.0 /* in the figure's units */

static double units_per_cell(const Grid *grid)
{
    return LONGER_SIDE / greater_int(grid->width, grid->height);
}

static Vec place_point(const Grid *grid, Vec world)
{
    Vec cell = grid_from_world(grid, world);
    return vec_scale((Vec){cell.x, grid->height - cell.y}, units_per_cell(grid));
}

static Vec place_on_map(const void *context, const Sample *sample)
{
    return place_point(context, (Vec){sample->values[TRACK_X], sample->values[TRACK_Y]});
}

static void add_base64(Text *text, const uint8_t *bytes, int count)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (int at = 0; at < count; at += 3) {
        uint32_t bits = 0;
        for (int i = 0; i < 3; i++)
            bits = bits << 8 | (at + i < count ? bytes[at + i] : 0U);
        for (int i = 0; i < 4; i++)
            text_add_bytes(text, at + i <= count ? &digits[bits >> (18 - 6 * i) & 63] : "=", 1);
    }
}

static void encode_png(void *text, void *bytes, int count)
{
    add_base64(text, bytes, count);
}

/* A pixel takes the darkest of its cells, so that thin walls survive shrinking. */
static void add_raster(Text *text, const Grid *grid)
{
    int shrink = (greater_int(grid->width, grid->height) - 1) / MOST_PIXELS + 1;
    int width = (grid->width - 1) / shrink + 1, height = (grid->height - 1) / shrink + 1;
    size_t size = (size_t)width * (size_t)height;
    uint8_t *pixels = memset(NEW_ARRAY(uint8_t, size), SHADE_FREE, size);
    for (int y = 0; y < grid->height; y++) {
        const int8_t *cells = grid_row(grid, grid->height - 1 - y);
        for (int x = 0; x < grid->width; x++) {
            uint8_t *pixel = &pixels[y / shrink * width + x / shrink];
            int shade = cells[x] == CELL_OCCUPIED ? SHADE_WALL
                        : cells[x] < 0            ? SHADE_UNKNOWN
                                                  : SHADE_FREE;
            *pixel = (uint8_t)lesser_int(*pixel, shade);
        }
    }
    text_add(text, greater_int(width, height) <= COARSE_PIXELS ? "class=\"coarse\" " : "");
    double scale = shrink * units_per_cell(grid);
    text_printf(
        text,
        "width=\"%d\" height=\"%d\" preserveAspectRatio=\"none\" href=\"data:image/png;base64,",
        floor_int(width * scale + 0.5), floor_int(height * scale + 0.5));
    (void)stbi_write_png_to_func(encode_png, text, width, height, 1, pixels, width);
    text_add(text, "\"/>");
    free(pixels);
}

static void add_floor(Page *page, const Document *document)
{
    const char *key = document->map_keys.items[0];
    if (page->map_key && strcmp(page->map_key, key) == 0) {
        text_printf(&page->text, "<use href=\"#map%d\"/>", page->map_count);
        return;
    }
    free(page->map_key);
    page->map_key = copy_string(key);
    text_printf(&page->text, "<image id=\"map%d\" ", ++page->map_count);
    add_raster(&page->text, &document->scenario.maps.items[0]);
}

static void add_circle(Text *text, const char *style, Vec at, double radius)
{
    text_printf(text, "<circle %scx=\"%d\" cy=\"%d\" r=\"%d\"/>", style, floor_int(at.x + 0.5),
                floor_int(at.y + 0.5), greater_int(floor_int(radius + 0.5), 1));
}

static void add_obstacle(Text *text, const Grid *grid, const Obstacle *obstacle)
{
    const Shape *shape = &obstacle->shape;
    if (shape_is_disc(shape)) {
        add_circle(text, "", place_point(grid, obstacle->centre),
                   shape->circumscribed / grid->resolution * units_per_cell(grid));
        return;
    }
    text_add(text, "<polygon points=\"");
    for (int i = 0; i < shape->corner_count; i++) {
        Vec at = place_point(grid, vec_add(obstacle->centre, shape->corners[i]));
        text_printf(text, "%d,%d ", floor_int(at.x + 0.5), floor_int(at.y + 0.5));
    }
    text_add(text, "\"/>");
}

static void add_picture(Page *page, const Row *rows, const Document *document)
{
    const Scenario *scenario = &document->scenario;
    const Grid *grid = &scenario->maps.items[0];
    Text *text = &page->text;
    text_printf(
        text, "<figure><svg class=\"map\" viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"Paths\">",
        -floor_int(-grid->width * units_per_cell(grid)),
        -floor_int(-grid->height * units_per_cell(grid)));
    add_floor(page, document);
    text_add(text, "<g class=\"unmapped\">");
    for (int i = 0; i < lesser_int(scenario->obstacles.count, MOST_OBSTACLES); i++)
        add_obstacle(text, grid, &scenario->obstacles.items[i]);
    text_add(text, "</g>");
    page_add_tracks(page, rows, place_on_map, grid);
    if (scenario->robots.count > 0)
        add_circle(text, "class=\"start\" ", place_point(grid, scenario->robots.items->start.at),
                   MARK_RADIUS);
    if (scenario->tasks.count == 1)
        add_circle(text, "class=\"goal\" ", place_point(grid, scenario->tasks.items->goal.at),
                   MARK_RADIUS);
    text_printf(text,
                "</svg><figcaption>%.4g × %.4g m. ○ start, ● goal. Brown is not on the robot's "
                "map; a dashed line is a run that failed.</figcaption></figure>",
                grid->width * grid->resolution, grid->height * grid->resolution);
}

/* Shards may be merged on a machine that lacks the maps. */
void page_add_paths(Page *page, const Row *rows, int run)
{
    char *path = folder_path(page->folder, run_file(run).text);
    Document document;
    OrdError error;
    if (document_load(&document, path, NULL, 0, &error))
        add_picture(page, rows, &document);
    else
        text_add(&page->text,
                 "<p class=\"note\">The map could not be read when this was written.</p>");
    document_free(&document);
    free(path);
}
