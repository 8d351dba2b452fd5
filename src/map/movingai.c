/* The .map files of the Moving AI path-finding benchmarks. */
#include "base/line_reader.h"
#include "map/map_file.h"

#include <strings.h>

#define FREE_TERRAIN ".GSgs"
#define TERRAIN FREE_TERRAIN "@OTWotw"

static bool read_side(char *line, const char *key, double *side)
{
    return starts_with_ignoring_case(line, key) && parse_number(trim(line + strlen(key)), side) &&
           *side == floor(*side);
}

static char *next_trimmed(LineReader *lines)
{
    char *line = lines_next(lines);
    return line ? trim(line) : NULL;
}

/* What stands above it is a title. */
static bool read_header(LineReader *lines, double *width, double *height, OrdError *error)
{
    bool begun = false;
    for (char *line; (line = next_trimmed(lines));) {
        if (begun && strcasecmp(line, "map") == 0)
            return grid_check_size(*width, *height, error);
        bool known = starts_with_ignoring_case(line, "type") || read_side(line, "width", width) ||
                     read_side(line, "height", height);
        if (!known && begun)
            break;
        begun |= known;
    }
    lines->number = begun ? lines->number : 1;
    return FAIL(error, "a Moving AI map starts with \"type octile\", \"height N\", \"width N\" "
                       "and \"map\"");
}

static bool add_row(Text *terrain, const char *line, size_t width, OrdError *error)
{
    if (!line)
        return FAIL(error, "the file ends before the height that its header gives");
    if (strlen(line) != width)
        return FAIL(error, "the row has %zu cells, and the width is %zu", strlen(line), width);
    size_t known = strspn(line, TERRAIN);
    text_add(terrain, line);
    return known == width ||
           FAIL(error, "column %zu is not a terrain; use . G S @ O T or W", known + 1);
}

/* The raster is made only once the file has shown that it holds one of that size. */
static bool read_grid(LineReader *lines, Text *terrain, Grid *grid, OrdError *error)
{
    double width = 0, height = 0;
    if (!read_header(lines, &width, &height, error))
        return false;
    for (int row = 0; row < height; row++)
        if (!add_row(terrain, next_trimmed(lines), (size_t)width, error))
            return false;
    if (lines_next(lines))
        return FAIL(error, "there are more rows than the header's height");
    *grid = grid_new((int)width, (int)height, 1, (Pose){{0, 0}, 0});
    const char *letter = text_string(terrain);
    for (int y = grid->height - 1; y >= 0; y--)
        for (int x = 0; x < grid->width; x++)
            grid_row(grid, y)[x] = strchr(FREE_TERRAIN, *letter++) ? CELL_FREE : CELL_OCCUPIED;
    return true;
}

bool grid_load_movingai(Grid *grid, const char *path, LoadLog *log, OrdError *error)
{
    *grid = (Grid){0};
    LineReader lines;
    Text terrain = {0};
    bool loaded = lines_open(&lines, path, log, error) &&
                  (read_grid(&lines, &terrain, grid, error) ||
                   FAIL_WITHIN(error, "%s: line %d", path, lines.number));
    text_free(&terrain);
    lines_close(&lines);
    return loaded;
}
