/* The YAML file of a ROS map_server map. */
#include "base/suggest.h"
#include "base/yaml_file.h"
#include "map/map_file.h"

#include <strings.h>
#include <unistd.h>

typedef struct MapYaml {
    const char *path;
    yaml_document_t *document; /* NULL until there is one */
    Grid *grid;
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
    const yaml_node_t *root = yaml_document_get_root_node(yaml->document);
    for (yaml_node_pair_t *pair = root->data.mapping.pairs.start;
         pair < root->data.mapping.pairs.top; pair++)
        if (strcasecmp(scalar_of(yaml_document_get_node(yaml->document, pair->key)), key) == 0)
            return yaml_document_get_node(yaml->document, pair->value);
    return NULL;
}

static bool fail_at(MapYaml *yaml, const yaml_node_t *node, const char *key)
{
    return FAIL_WITHIN(yaml->error, "%s: line %zu: %s", yaml->path, node->start_mark.line + 1, key);
}

static bool fail_as_no_map(const MapYaml *yaml)
{
    return FAIL(yaml->error,
                "%s: this is not a ROS map: it needs lines such as \"image: floor.pgm\" and "
                "\"resolution: 0.05\"",
                yaml->path);
}

static bool check_keys(MapYaml *yaml)
{
    const yaml_node_t *root = yaml_document_get_root_node(yaml->document);
    if (root->type != YAML_MAPPING_NODE)
        return fail_as_no_map(yaml);
    for (yaml_node_pair_t *pair = root->data.mapping.pairs.start;
         pair < root->data.mapping.pairs.top; pair++) {
        const yaml_node_t *key = yaml_document_get_node(yaml->document, pair->key);
        OrdError unknown;
        if (choose_name(known_keys, scalar_of(key), "a map key", &unknown) < 0) {
            text_printf(&yaml->log->warnings, "%s: line %zu is ignored: %s\n", yaml->path,
                        key->start_mark.line + 1, unknown.message);
        } else if (value_of(yaml, scalar_of(key)) !=
                   yaml_document_get_node(yaml->document, pair->value)) {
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

static bool number_in(const char *text, double low, double high, double *value, OrdError *error)
{
    return (parse_number(text, value) && *value >= low && *value <= high) ||
           FAIL(error, "\"%s\" is not a number from %g to %g", text, low, high);
}

static bool read_number(MapYaml *yaml, const char *key, double low, double high, double *value)
{
    const yaml_node_t *node = value_of(yaml, key);
    return !node || number_in(scalar_of(node), low, high, value, yaml->error) ||
           fail_at(yaml, node, key);
}

/* A list's items, with semicolons between them. YAML splits [-1,5; 2,5; 0] and [-1,5, 2,5, 0] at
 * their decimal commas, which have no blank after them; those are put back. */
static Text items_as_written(const MapYaml *yaml, const yaml_node_t *list)
{
    const yaml_node_item_t *first = list->data.sequence.items.start;
    const yaml_node_item_t *end = list->data.sequence.items.top;
    bool has_decimal_commas = end - first > 3;
    for (const yaml_node_item_t *item = first; item < end; item++)
        has_decimal_commas |=
            strchr(scalar_of(yaml_document_get_node(yaml->document, *item)), ';') != NULL;
    Text text = {0};
    const yaml_node_t *before = NULL;
    for (const yaml_node_item_t *item = first; item < end; item++) {
        const yaml_node_t *node = yaml_document_get_node(yaml->document, *item);
        if (before) {
            bool touches = node->start_mark.index == before->end_mark.index + 1;
            text_add(&text, has_decimal_commas && touches ? "," : ";");
        }
        text_printf(&text, "%.100s", scalar_of(node));
        before = node;
    }
    return text;
}

static bool read_origin(MapYaml *yaml, Pose *origin)
{
    const yaml_node_t *node = value_of(yaml, "origin");
    Text items = node->type == YAML_SEQUENCE_NODE ? items_as_written(yaml, node) : (Text){0};
    double *numbers[] = {&origin->at.x, &origin->at.y, &origin->yaw};
    char *parts[COUNT_OF(numbers)], *rest = items.items;
    for (int i = 0; i < COUNT_OF(parts); i++)
        parts[i] = strsep(&rest, ";");
    bool read = (parts[2] && !rest) ||
                FAIL(yaml->error, "write three numbers with decimal points, as [x, y, yaw]");
    for (int i = 0; read && i < COUNT_OF(parts); i++)
        read = number_in(trim(parts[i]), -MAX_COORDINATE, MAX_COORDINATE, numbers[i], yaml->error);
    text_free(&items);
    return read || fail_at(yaml, node, "origin");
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
    static const char *const switches[] = {"0",   "1",   "false", "true", "no",
                                           "yes", "off", "on",    NULL};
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

static bool read_document(yaml_document_t *document, void *context)
{
    MapYaml *yaml = context;
    if (yaml->document)
        return FAIL(yaml->error, "%s: line %zu: a second document starts here; keep one map a file",
                    yaml->path, document->start_mark.line + 1);
    yaml->document = document;
    ImageRules rules;
    if (!check_keys(yaml) || !read_rules(yaml, &rules))
        return false;
    const yaml_node_t *image = value_of(yaml, "image");
    char *path = find_image(yaml, scalar_of(image));
    bool loaded = *scalar_of(image)
                      ? grid_load_image(yaml->grid, path, &rules, yaml->log, yaml->error)
                      : FAIL(yaml->error, "write the image's path here");
    free(path);
    return loaded || fail_at(yaml, image, "image");
}

bool grid_load_ros(Grid *grid, const char *path, LoadLog *log, OrdError *error)
{
    *grid = (Grid){0};
    MapYaml yaml = {.path = path, .grid = grid, .log = log, .error = error};
    if (read_yaml(path, read_document, &yaml, log, error))
        return yaml.document || fail_as_no_map(&yaml);
    grid_free(grid);
    return false;
}
