#include "map/map_file.h"

#include "map/image.h"

enum { SAVERS_UNKNOWN_GREY = 205 };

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

bool grid_load_image(Grid *grid, const char *path, const ImageRules *rules, LoadLog *log,
                     OrdError *error)
{
    Image image;
    if (!image_load(&image, path, log, error))
        return false;
    *grid = grid_new(image.width, image.height, rules->resolution, rules->origin);
    size_t freed = fill_cells(grid, &image, rules);
    free(image.levels);
    if (freed > 0 && rules->free_thresh < rules->occupied_thresh)
        text_printf(&log->warnings,
                    "%s: free_thresh %g turns %zu cells of grey 205, which map savers use for "
                    "unknown, into free space; 0.196 keeps them unknown\n",
                    path, rules->free_thresh, freed);
    return true;
}

static bool is_picture(const char *path)
{
    static const char *const endings[] = {".pgm", ".png", ".bmp", ".jpg", ".jpeg"};
    for (int i = 0; i < COUNT_OF(endings); i++)
        if (ends_with_ignoring_case(path, endings[i]))
            return true;
    return false;
}

bool grid_load(Grid *grid, const char *path, LoadLog *log, OrdError *error)
{
    if (is_picture(path))
        return FAIL(error,
                    "%s: a bare image has no scale; name its YAML file, or write \"map\": "
                    "{\"image\": \"%s\", \"resolution\": 0.05} in a scenario",
                    path, path_base_name(path));
    if (ends_with_ignoring_case(path, ".map"))
        return grid_load_movingai(grid, path, log, error);
    return grid_load_ros(grid, path, log, error);
}
