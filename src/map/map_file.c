#include "map/map_file.h"

#include "map/image.h"

#include <unistd.h>

enum { SAVERS_UNKNOWN_GREY = 205, SMALLEST_FLOOR = 100 /* cells */ };

ImageRules floor_plan_rules(double resolution, Pose origin)
{
    return (ImageRules){resolution, origin, 0.5, 0.5, false, MODE_TRINARY};
}

/* Nav2's rule. One division keeps a grey that lies exactly on a threshold exactly on it. */
static int8_t occupancy_of(int level, double white, const ImageRules *rules)
{
    if (rules->mode == MODE_RAW) {
        long value = lround(level / white * UINT8_MAX);
        return (int8_t)(value <= CELL_OCCUPIED ? value : CELL_UNKNOWN);
    }
    double likelihood = (rules->negate ? level : white - level) / white;
    if (likelihood >= rules->occupied_thresh)
        return CELL_OCCUPIED;
    if (likelihood <= rules->free_thresh)
        return CELL_FREE;
    if (rules->mode == MODE_TRINARY)
        return CELL_UNKNOWN;
    return (int8_t)lround((likelihood - rules->free_thresh) /
                          (rules->occupied_thresh - rules->free_thresh) * 100);
}

/* Returns how many pixels had the savers' unknown grey and became free. */
static size_t fill_cells(Grid *grid, const Image *image, const ImageRules *rules)
{
    int8_t *by_level = NEW_ARRAY(int8_t, image->white + 1);
    for (int level = 0; level <= image->white; level++)
        by_level[level] = occupancy_of(level, image->white, rules);
    uint32_t savers_grey = (uint32_t)(image->white * SAVERS_UNKNOWN_GREY / UINT8_MAX);
    size_t greys = 0;
    const uint32_t *level = image->levels;
    for (int y = grid->height - 1; y >= 0; y--) {
        int8_t *cell = grid_row(grid, y);
        for (int x = 0; x < image->width; x++, level++) {
            bool hidden = (*level & IMAGE_SEE_THROUGH) && rules->mode != MODE_RAW;
            cell[x] = (int8_t)(hidden ? CELL_UNKNOWN : by_level[*level & ~IMAGE_SEE_THROUGH]);
            greys += *level == savers_grey;
        }
    }
    bool freed = image->white % UINT8_MAX == 0 && by_level[savers_grey] == CELL_FREE;
    free(by_level);
    return freed ? greys : 0;
}

static double see_through_share(const Image *image)
{
    int size = image->width * image->height, count = 0;
    for (int i = 0; i < size; i++)
        count += (image->levels[i] & IMAGE_SEE_THROUGH) != 0;
    return (double)count / size;
}

static bool is_blank(const Image *image)
{
    for (int i = 1; i < image->width * image->height; i++)
        if (image->levels[i] != image->levels[0])
            return false;
    return true;
}

/* A map saver leaves wide unknown margins, but round more floor than wall. */
static void warn_if_unlikely(const Grid *grid, const Image *image, const char *path, Text *warnings)
{
    const double inverted_wall = 0.8, nearly_all = 0.98;
    double size = (double)grid_size(grid), wall = (double)grid_count(grid, CELL_OCCUPIED) / size;
    double unknown = (double)grid_count(grid, CELL_UNKNOWN) / size, open = 1 - wall - unknown;
    if (wall > inverted_wall)
        text_printf(warnings,
                    "%s: %.0f%% of the map is wall; if walls are drawn light on dark, invert the "
                    "image or change \"negate\"\n",
                    path, floor(100 * wall));
    else if (unknown > nearly_all || (unknown > 0.5 && open < wall))
        text_printf(warnings, "%s: %.0f%% of the map is unknown, which robots keep out of; %s\n",
                    path, floor(100 * unknown),
                    see_through_share(image) > unknown / 2
                        ? "it is transparent, so give the image a white background"
                        : "make the floor white, raise free_thresh, or crop an unused margin");
    else if (open == 1 && (double)grid_count(grid, CELL_FREE) == size && !is_blank(image))
        text_printf(warnings, "%s: nothing in the image is dark enough to be a wall\n", path);
}

bool grid_load_image(Grid *grid, const char *path, const ImageRules *rules, LoadLog *log,
                     OrdError *error)
{
    Image image;
    if (!image_load(&image, path, log, error))
        return false;
    *grid = grid_new(image.width, image.height, rules->resolution, rules->origin);
    size_t freed = fill_cells(grid, &image, rules);
    if (!log->reading_mask && rules->mode != MODE_RAW && grid_size(grid) >= SMALLEST_FLOOR)
        warn_if_unlikely(grid, &image, path, &log->warnings);
    free(image.levels);
    if (!log->reading_mask && freed > 0 && rules->free_thresh < rules->occupied_thresh)
        text_printf(&log->warnings,
                    "%s: free_thresh %g turns %zu cells of grey 205, which map savers use for "
                    "unknown, into free space; 0.196 keeps them unknown\n",
                    path, rules->free_thresh, freed);
    return true;
}

/* A format that is not read is the first thing to mend. */
static bool refuse_bare_image(const char *path, LoadLog *log, OrdError *error)
{
    Image image;
    if (access(path, F_OK) == 0) {
        if (!image_load(&image, path, log, error))
            return false;
        free(image.levels);
    }
    return FAIL(error,
                "%s: a bare image has no scale; name its YAML file, or write \"map\": "
                "{\"image\": \"%s\", \"resolution\": 0.05} in a scenario",
                path, path_base_name(path));
}

bool grid_load(Grid *grid, const char *path, LoadLog *log, OrdError *error)
{
    if (is_image_name(path))
        return refuse_bare_image(path, log, error);
    if (ends_with_ignoring_case(path, ".map"))
        return grid_load_movingai(grid, path, log, error);
    return grid_load_ros(grid, path, log, error);
}
