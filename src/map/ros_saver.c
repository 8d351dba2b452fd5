#include "map/ros_saver.h"

enum { GREY_WALL = 0, GREY_UNKNOWN = 205, GREY_FREE = 254 };

bool ros_open_image(OutputFile *image, const OutputFile *yaml, const LoadLog *inputs,
                    OrdError *error)
{
    const char *yaml_path = yaml->path;
    if (!ends_with_ignoring_case(yaml_path, ".yaml") && !ends_with_ignoring_case(yaml_path, ".yml"))
        return FAIL(error,
                    "%s: a map is saved as a YAML file with an image beside it; give a name that "
                    "ends in .yaml",
                    yaml_path);
    if (strchr(path_base_name(yaml_path), '\\'))
        return FAIL(error, "%s: a backslash would be read as a folder's end; choose another name",
                    yaml_path);
    Text path = {0};
    text_printf(&path, "%.*s.pgm", (int)(strrchr(yaml_path, '.') - yaml_path), yaml_path);
    bool opened = output_open(image, path.items, inputs, error);
    text_free(&path);
    return opened && (!output_same_place(image, yaml) ||
                      FAIL(error, "%s: the map's image is a link to it", yaml_path));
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

static uint8_t grey_of(int8_t cell)
{
    return cell == CELL_OCCUPIED ? GREY_WALL : cell == CELL_FREE ? GREY_FREE : GREY_UNKNOWN;
}

static void write_pixels(const Grid *grid, SavedCells saved, OutputFile *image)
{
    Text header = {0};
    text_printf(&header, "P5\n%d %d\n255\n", grid->width, grid->height);
    output_drain(image, &header);
    text_free(&header);
    uint8_t *row = NEW_ARRAY(uint8_t, grid->width);
    for (int y = grid->height - 1; y >= 0; y--) {
        const int8_t *cells = grid_row(grid, y);
        for (int x = 0; x < grid->width; x++)
            row[x] = saved == SAVED_RAW ? (uint8_t)cells[x] : grey_of(cells[x]);
        output_write(image, row, grid->width);
    }
    free(row);
}

/* A link may have led the image to another folder. */
static const char *path_from(const char *file, const char *path)
{
    size_t folder = (size_t)(path_base_name(file) - file);
    return strncmp(file, path, folder) == 0 ? path + folder : path;
}

void ros_write(const Grid *grid, SavedCells cells, OutputFile *yaml, OutputFile *image)
{
    write_pixels(grid, cells, image);
    Text text = {0};
    text_add(&text, "image: ");
    add_scalar(&text, path_from(yaml->path, image->path));
    text_add(&text, cells == SAVED_RAW ? "\nmode: raw" : "\nmode: trinary");
    const double numbers[] = {grid->resolution, grid->origin.at.x, grid->origin.at.y,
                              grid->origin.yaw};
    const char *const leads[] = {"\nresolution: ", "\norigin: [", ", ", ", "};
    for (int i = 0; i < COUNT_OF(numbers); i++) {
        text_add(&text, leads[i]);
        if (cells == SAVED_RAW)
            text_add_number(&text, numbers[i]);
        else
            text_add_fixed(&text, numbers[i], 6);
    }
    text_add(&text, "]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n");
    output_drain(yaml, &text);
    text_free(&text);
}

static bool save(const Grid *grid, SavedCells cells, const char *yaml_path, const LoadLog *inputs,
                 OrdError *error)
{
    OutputFile yaml = {0}, image = {0};
    if (output_open(&yaml, yaml_path, inputs, error) &&
        ros_open_image(&image, &yaml, inputs, error)) {
        ros_write(grid, cells, &yaml, &image);
        return output_commit_pair(&yaml, &image, error);
    }
    output_discard(&yaml);
    output_discard(&image);
    return false;
}

bool grid_save_ros(const Grid *grid, const char *yaml_path, const LoadLog *inputs, OrdError *error)
{
    return save(grid, SAVED_TRINARY, yaml_path, inputs, error);
}

bool grid_save_raw(const Grid *grid, const char *yaml_path, const LoadLog *inputs, OrdError *error)
{
    return save(grid, SAVED_RAW, yaml_path, inputs, error);
}
