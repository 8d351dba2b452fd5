#include "map/ros_saver.h"

enum { GREY_WALL = 0, GREY_UNKNOWN = 205, GREY_FREE = 254 };

bool ros_open_image(OutputFile *image, const char *yaml_path, const LoadLog *inputs,
                    OrdError *error)
{
    if (!ends_with_ignoring_case(yaml_path, ".yaml") && !ends_with_ignoring_case(yaml_path, ".yml"))
        return FAIL(error,
                    "%s: a map is saved as a YAML file with an image beside it; give a name that "
                    "ends in .yaml",
                    yaml_path);
    if (strchr(strrchr(yaml_path, '/') ? strrchr(yaml_path, '/') : yaml_path, '\\'))
        return FAIL(error, "%s: a backslash would be read as a folder's end; choose another name",
                    yaml_path);
    Text path = {0};
    text_printf(&path, "%.*s.pgm", (int)(strrchr(yaml_path, '.') - yaml_path), yaml_path);
    bool opened = output_open(image, path.items, inputs, error);
    text_free(&path);
    return opened;
}

/* A plain name stays bare, for scripts that read the file line by line. */
static void add_scalar(Text *yaml, const char *name)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.-";
    if (name[strspn(name, plain)] == '\0') {
        text_add(yaml, name);
        return;
    }
    text_add(yaml, "\"");
    for (const unsigned char *at = (const unsigned char *)name; *at; at++) {
        if (*at < ' ' || *at == '"' || *at == 0x7f)
            text_printf(yaml, "\\x%02x", *at);
        else
            text_printf(yaml, "%c", *at);
    }
    text_add(yaml, "\"");
}

static void write_pixels(const Grid *grid, OutputFile *image)
{
    Text header = {0};
    text_printf(&header, "P5\n%d %d\n255\n", grid->width, grid->height);
    output_drain(image, &header);
    text_free(&header);
    uint8_t *row = NEW_ARRAY(uint8_t, grid->width);
    for (int y = grid->height - 1; y >= 0; y--) {
        const int8_t *cells = grid_row(grid, y);
        for (int x = 0; x < grid->width; x++)
            row[x] = cells[x] == CELL_OCCUPIED ? GREY_WALL
                     : cells[x] == CELL_FREE   ? GREY_FREE
                                               : GREY_UNKNOWN;
        output_write(image, row, grid->width);
    }
    free(row);
}

void ros_write(const Grid *grid, OutputFile *image, Text *yaml)
{
    write_pixels(grid, image);
    text_add(yaml, "image: ");
    add_scalar(yaml, path_base_name(image->path));
    const double numbers[] = {grid->resolution, grid->origin.at.x, grid->origin.at.y,
                              grid->origin.yaw};
    const char *const leads[] = {"\nmode: trinary\nresolution: ", "\norigin: [", ", ", ", "};
    for (int i = 0; i < COUNT_OF(numbers); i++) {
        text_add(yaml, leads[i]);
        text_add_fixed(yaml, numbers[i], 4);
    }
    text_add(yaml, "]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n");
}

bool grid_save_ros(const Grid *grid, const char *yaml_path, const LoadLog *inputs, OrdError *error)
{
    OutputFile image = {0}, file = {0};
    Text yaml = {0};
    bool saved = ros_open_image(&image, yaml_path, inputs, error) &&
                 output_open(&file, yaml_path, inputs, error);
    if (saved) {
        ros_write(grid, &image, &yaml);
        output_drain(&file, &yaml);
        saved = output_commit(&image, error) && output_commit(&file, error);
    }
    output_discard(&image);
    output_discard(&file);
    text_free(&yaml);
    return saved;
}
