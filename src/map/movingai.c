/* The .map files of the Moving AI path-finding benchmarks. */
#include "map/map_file.h"

#include <strings.h>

typedef struct Lines {
    char *rest;
    int number;
} Lines;

static char *next_filled_line(Lines *lines)
{
    char *line;
    do {
        line = next_line(&lines->rest);
        lines->number++;
    } while (line && !*(line = trim(line)));
    return line;
}

static bool read_side(char *line, const char *key, double *side)
{
    return strncasecmp(line, key, strlen(key)) == 0 &&
           parse_number(trim(line + strlen(key)), side) && *side == floor(*side);
}

static bool read_header(Lines *lines, Grid *grid, OrdError *error)
{
    double width = 0, height = 0;
    char *line;
    while ((line = next_filled_line(lines)) && strcasecmp(line, "map") != 0)
        if (strncasecmp(line, "type", 4) != 0 && !read_side(line, "width", &width) &&
            !read_side(line, "height", &height))
            break;
    if (!line || strcasecmp(line, "map") != 0)
        return FAIL(error, "a Moving AI map starts with \"type octile\", \"height N\", \"width N\" "
                           "and \"map\"");
    if (!grid_check_size(width, height, error))
        return false;
    *grid = grid_new((int)width, (int)height, 1, (Pose){{0, 0}, 0});
    return true;
}

static bool read_row(const char *line, int8_t *cells, int width, OrdError *error)
{
    if (!line)
        return FAIL(error, "the file ends before the height that its header gives");
    if (strlen(line) != (size_t)width)
        return FAIL(error, "the row has %zu cells, and the width is %d", strlen(line), width);
    for (int x = 0; x < width; x++) {
        if (!strchr(".GS@OTW", line[x]))
            return FAIL(error, "column %d is not a terrain; use . G S @ O T or W", x + 1);
        cells[x] = strchr(".GS", line[x]) ? CELL_FREE : CELL_OCCUPIED;
    }
    return true;
}

static bool read_rows(Lines *lines, Grid *grid, OrdError *error)
{
    for (int y = grid->height - 1; y >= 0; y--)
        if (!read_row(next_filled_line(lines), grid_row(grid, y), grid->width, error))
            return false;
    return !next_filled_line(lines) || FAIL(error, "there are more rows than the header's height");
}

bool grid_load_movingai(Grid *grid, const char *path, LoadLog *log, OrdError *error)
{
    *grid = (Grid){0};
    Text text = {0};
    bool loaded = read_text(path, &text, log, error);
    Lines lines = {text.items, 0};
    if (loaded && !(read_header(&lines, grid, error) && read_rows(&lines, grid, error))) {
        loaded = FAIL_WITHIN(error, "%s: line %d", path, lines.number);
        grid_free(grid);
    }
    text_free(&text);
    return loaded;
}
