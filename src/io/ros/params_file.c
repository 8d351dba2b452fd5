/* A YAML file of parameters, as rosparam and ROS 2 load them. */
#include "base/yaml_file.h"
#include "io/ros/params.h"

#include <strings.h>

enum { LONGEST_PATH = 500 };

/* What comes before one of these in a path is a namespace. */
static const char *const sections[] = {
    "controller_server",  "planner_server",     "velocity_smoother", "amcl",
    "local_costmap",      "global_costmap",     "DWAPlannerROS",     "TrajectoryPlannerROS",
    "TebLocalPlannerROS", "MpcLocalPlannerROS", "NavfnROS",          "GlobalPlanner"};

typedef struct Walk {
    Params *params;
    const char *file;
    yaml_document_t *document;
    Text path;
    int values; /* aliases can make a short file hold very many */
} Walk;

static bool part_is(const char *part, const char *name)
{
    size_t length = strlen(name);
    return strncasecmp(part, name, length) == 0 && part[length] == '.';
}

static const char *past_namespace(const char *path)
{
    const char *start = path;
    for (const char *part = path, *dot; (dot = strchr(part, '.')); part = dot + 1) {
        for (int i = 0; i < COUNT_OF(sections); i++)
            if (part_is(part, sections[i]))
                return part;
        if (part_is(part, "move_base"))
            start = dot + 1;
    }
    return start;
}

/* Nav2 names a costmap twice, as a namespace and as a node. */
static bool adds_nothing(const Text *path, const char *part)
{
    const char *dot = strrchr(text_string(path), '.'), *last = dot ? dot + 1 : text_string(path);
    return !part[strspn(part, "*")] || strcasecmp(part, "ros__parameters") == 0 ||
           (ends_with_ignoring_case(part, "_costmap") && strcasecmp(part, last) == 0);
}

static void extend_path(Text *path, const char *key)
{
    char *copy = copy_string(key), *rest = copy;
    for (char *part; (part = strsep(&rest, "/."));) {
        part = trim(part);
        if (!adds_nothing(path, part))
            text_printf(path, "%s%s", path->count ? "." : "", part);
    }
    free(copy);
}

static bool fail_at(const Walk *walk, const yaml_node_t *node, const char *cause)
{
    return FAIL(walk->params->error, "%s: line %zu: %s", walk->file, node->start_mark.line + 1,
                cause);
}

static bool count_value(Walk *walk, const yaml_node_t *node, int depth)
{
    return (++walk->values <= YAML_MOST_VALUES && depth <= YAML_DEEPEST &&
            walk->path.count <= LONGEST_PATH) ||
           fail_at(walk, node, "this is too large or too deep to be a parameter");
}

static cJSON *scalar_json(const yaml_node_t *node)
{
    bool in_degrees = strcmp((const char *)node->tag, "!degrees") == 0;
    Text text = {0};
    text_printf(&text, in_degrees ? "deg(%.*s)" : "%.*s", 4 * LONGEST_PATH,
                node->data.scalar.value);
    cJSON *json = cJSON_CreateString(trim(text.items));
    text_free(&text);
    return json;
}

static cJSON *value_json(Walk *walk, const yaml_node_t *node, int depth)
{
    if (!count_value(walk, node, depth))
        return NULL;
    if (node->type != YAML_SEQUENCE_NODE)
        return node->type == YAML_SCALAR_NODE ? scalar_json(node) : cJSON_CreateNull();
    cJSON *list = cJSON_CreateArray();
    for (const yaml_node_item_t *item = node->data.sequence.items.start;
         item < node->data.sequence.items.top; item++) {
        cJSON *value = value_json(walk, yaml_document_get_node(walk->document, *item), depth + 1);
        if (!cJSON_AddItemToArray(list, value)) {
            cJSON_Delete(list);
            return NULL;
        }
    }
    return list;
}

static bool add_param(Walk *walk, const yaml_node_t *key, const yaml_node_t *node)
{
    cJSON *value = value_json(walk, node, 0);
    if (!value)
        return false;
    char *path = copy_string(text_string(&walk->path));
    ARRAY_PUSH(walk->params->all, (Param){path, past_namespace(path), value, walk->file,
                                          (int)key->start_mark.line + 1, PARAM_UNUSED});
    return true;
}

static bool walk_keys(Walk *walk, const yaml_node_t *node, int depth);

static bool merge(Walk *walk, const yaml_node_t *node, int depth)
{
    if (node->type != YAML_SEQUENCE_NODE)
        return walk_keys(walk, node, depth + 1);
    for (const yaml_node_item_t *item = node->data.sequence.items.top;
         item > node->data.sequence.items.start; item--)
        if (!walk_keys(walk, yaml_document_get_node(walk->document, item[-1]), depth + 1))
            return false;
    return true;
}

static bool walk_pair(Walk *walk, const yaml_node_pair_t *pair, bool merging, int depth)
{
    const yaml_node_t *key = yaml_document_get_node(walk->document, pair->key);
    const yaml_node_t *value = yaml_document_get_node(walk->document, pair->value);
    if (key->type != YAML_SCALAR_NODE)
        return fail_at(walk, key, "a key should be a plain name");
    const char *name = (const char *)key->data.scalar.value;
    if ((strcmp(name, "<<") == 0) != merging)
        return true;
    if (merging)
        return merge(walk, value, depth);
    int mark = walk->path.count;
    extend_path(&walk->path, name);
    bool walked = value->type == YAML_MAPPING_NODE ? walk_keys(walk, value, depth + 1)
                                                   : add_param(walk, key, value);
    text_truncate(&walk->path, mark);
    return walked;
}

/* What `<<` merges in goes first, so that the keys beside it outrank it. */
static bool walk_keys(Walk *walk, const yaml_node_t *node, int depth)
{
    if (node->type != YAML_MAPPING_NODE)
        return fail_at(walk, node, "parameters are lines such as \"max_vel_x: 0.5\"");
    bool walked = count_value(walk, node, depth);
    for (int pass = 0; pass < 2; pass++)
        for (const yaml_node_pair_t *pair = node->data.mapping.pairs.start;
             walked && pair < node->data.mapping.pairs.top; pair++)
            walked = walk_pair(walk, pair, pass == 0, depth);
    return walked;
}

static bool walk_document(yaml_document_t *document, void *context)
{
    Walk *walk = context;
    walk->document = document;
    return walk_keys(walk, yaml_document_get_root_node(document), 0);
}

bool params_load(Params *params, const char *path)
{
    char *file = copy_string(path);
    ARRAY_PUSH(params->files, file);
    Walk walk = {.params = params, .file = file};
    int before = params->all.count;
    bool loaded = read_yaml(path, walk_document, &walk, params->log, params->error);
    if (loaded && params->all.count == before)
        loaded = FAIL(params->error, "%s: this file holds no parameters", path);
    text_free(&walk.path);
    params->failed |= !loaded;
    return loaded;
}
