/* The YAML file of a ROS map_server map. */
#include "base/suggest.h"
#include "map/map_file.h"

#include <strings.h>
#include <unistd.h>
#include <yaml.h>

enum { MAX_YAML_BYTES = 1 << 15 }; /* libyaml's time grows with the square of the nesting */

typedef struct MapYaml {
    const char *path;
    yaml_document_t document;
    LoadLog *log;
    OrdError *error;
} MapYaml;

static const char *const known_keys[] = {"image",       "resolution", "origin", "occupied_thresh",
                                         "free_thresh", "negate",     "mode",   NULL};

static char *scalar_of(const yaml_node_t *node)
{
    return node->type == YAML_SCALAR_NODE ? trim((char *)node->data.scalar.value) : "";
}

/* The first value under `key`, in any letter case; NULL when there is none. */
static yaml_node_t *value_of(MapYaml *yaml, const char *key)
{
    const yaml_node_t *root = yaml_document_get_root_node(&yaml->document);
    for (yaml_node_pair_t *pair = root->data.mapping.pairs.start;
         pair < root->data.mapping.pairs.top; pair++)
        if (strcasecmp(scalar_of(yaml_document_get_node(&yaml->document, pair->key)), key) == 0)
            return yaml_document_get_node(&yaml->document, pair->value);
    return NULL;
}

static bool fail_at(MapYaml *yaml, const yaml_node_t *node, const char *key)
{
    return FAIL_WITHIN(yaml->error, "%s: line %zu: %s", yaml->path, node->start_mark.line + 1, key);
}

static bool check_keys(MapYaml *yaml)
{
    const yaml_node_t *root = yaml_document_get_root_node(&yaml->document);
    if (!root || root->type != YAML_MAPPING_NODE)
        return FAIL(yaml->error,
                    "%s: this is not a ROS map: it needs lines such as \"image: "
                    "floor.pgm\" and \"resolution: 0.05\"",
                    yaml->path);
    for (yaml_node_pair_t *pair = root->data.mapping.pairs.start;
         pair < root->data.mapping.pairs.top; pair++) {
        const yaml_node_t *key = yaml_document_get_node(&yaml->document, pair->key);
        OrdError unknown;
        if (choose_name(known_keys, scalar_of(key), "a map key", &unknown) < 0) {
            text_printf(&yaml->log->warnings, "%s: line %zu is ignored: %s\n", yaml->path,
                        key->start_mark.line + 1, unknown.message);
        } else if (value_of(yaml, scalar_of(key)) !=
                   yaml_document_get_node(&yaml->document, pair->value)) {
            error_set(yaml->error, "given twice; keep one");
            return fail_at(yaml, key, scalar_of(key));
        }
    }
    for (int i = 0; i < 3; i++)
        if (!value_of(yaml, known_keys[i]))
            return FAIL(yaml->error,
                        "%s: \"%s\" is missing; a ROS map needs image, resolution "
                        "and origin",
                        yaml->path, known_keys[i]);
    return true;
}

static bool number_in(MapYaml *yaml, const yaml_node_t *node, const char *key, double low,
                      double high, double *value)
{
    if (parse_number(scalar_of(node), value) && *value >= low && *value <= high)
        return true;
    error_set(yaml->error, "\"%s\" is not a number from %g to %g", scalar_of(node), low, high);
    return fail_at(yaml, node, key);
}

static bool read_number(MapYaml *yaml, const char *key, double low, double high, double *value)
{
    const yaml_node_t *node = value_of(yaml, key);
    return !node || number_in(yaml, node, key, low, high, value);
}

static bool read_origin(MapYaml *yaml, Pose *origin)
{
    const yaml_node_t *node = value_of(yaml, "origin");
    if (node->type != YAML_SEQUENCE_NODE ||
        node->data.sequence.items.top - node->data.sequence.items.start != 3) {
        error_set(yaml->error, "write three numbers with decimal points, as [x, y, yaw]");
        return fail_at(yaml, node, "origin");
    }
    double *parts[] = {&origin->at.x, &origin->at.y, &origin->yaw};
    for (int i = 0; i < 3; i++) {
        yaml_node_item_t item = node->data.sequence.items.start[i];
        if (!number_in(yaml, yaml_document_get_node(&yaml->document, item), "origin",
                       -MAX_COORDINATE, MAX_COORDINATE, parts[i]))
            return false;
    }
    return true;
}

static bool read_choice(MapYaml *yaml, const char *key, const char *const *names, int *choice)
{
    const yaml_node_t *node = value_of(yaml, key);
    *choice = node ? choose_name(names, scalar_of(node), "one of its values", yaml->error) : 0;
    return *choice >= 0 || fail_at(yaml, node, key);
}

static bool read_rules(MapYaml *yaml, ImageRules *rules)
{
    static const char *const modes[] = {"trinary", "scale", "raw", NULL};
    static const char *const switches[] = {"0", "1", "false", "true", "no", "yes", NULL};
    *rules = (ImageRules){.occupied_thresh = 0.65, .free_thresh = 0.196};
    int mode, negate;
    if (!read_number(yaml, "resolution", GRID_MIN_RESOLUTION, GRID_MAX_RESOLUTION,
                     &rules->resolution) ||
        !read_number(yaml, "occupied_thresh", 0, 1, &rules->occupied_thresh) ||
        !read_number(yaml, "free_thresh", 0, 1, &rules->free_thresh) ||
        !read_origin(yaml, &rules->origin) || !read_choice(yaml, "mode", modes, &mode) ||
        !read_choice(yaml, "negate", switches, &negate))
        return false;
    rules->mode = (ImageMode)mode;
    rules->negate = negate % 2 == 1;
    if (rules->free_thresh > rules->occupied_thresh)
        return FAIL(yaml->error, "%s: free_thresh %g is above occupied_thresh %g; swap them",
                    yaml->path, rules->free_thresh, rules->occupied_thresh);
    return true;
}

/* Savers often write an absolute path, which is gone once the map is copied elsewhere. */
static char *find_image(MapYaml *yaml, const char *written)
{
    char *path = path_beside(yaml->path, written);
    if (access(path, F_OK) == 0 || !path_is_absolute(written))
        return path;
    char *beside = path_beside(yaml->path, path_base_name(path));
    bool found = access(beside, F_OK) == 0;
    if (found)
        text_printf(&yaml->log->warnings, "%s: image %s is gone, so %s is used instead\n",
                    yaml->path, written, beside);
    free(found ? path : beside);
    return found ? beside : path;
}

static bool read_map(MapYaml *yaml, Grid *grid)
{
    ImageRules rules;
    if (!check_keys(yaml) || !read_rules(yaml, &rules))
        return false;
    const yaml_node_t *image = value_of(yaml, "image");
    char *path = find_image(yaml, scalar_of(image));
    bool loaded = grid_load_image(grid, path, &rules, yaml->log, yaml->error);
    free(path);
    return loaded || fail_at(yaml, image, "image");
}

static bool parse_document(MapYaml *yaml, const Text *text)
{
    yaml_parser_t parser;
    if (text->count > MAX_YAML_BYTES || !yaml_parser_initialize(&parser))
        return FAIL(yaml->error, "%s: this is too long to be a ROS map's YAML file", yaml->path);
    yaml_parser_set_input_string(&parser, (const unsigned char *)text->items, (size_t)text->count);
    bool parsed = yaml_parser_load(&parser, &yaml->document);
    if (!parsed)
        error_set(yaml->error, "%s: line %zu, column %zu: not valid YAML: %s", yaml->path,
                  parser.problem_mark.line + 1, parser.problem_mark.column + 1, parser.problem);
    yaml_parser_delete(&parser);
    return parsed;
}

bool grid_load_ros(Grid *grid, const char *path, LoadLog *log, OrdError *error)
{
    MapYaml yaml = {.path = path, .log = log, .error = error};
    Text text = {0};
    bool loaded = read_text(path, &text, log, error) && parse_document(&yaml, &text);
    if (loaded) {
        loaded = read_map(&yaml, grid);
        yaml_document_delete(&yaml.document);
    }
    text_free(&text);
    return loaded;
}
