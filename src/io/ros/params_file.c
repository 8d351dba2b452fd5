/* A YAML file of parameters, as rosparam and ROS 2 load them. */
#include "io/ros/params.h"

#include <strings.h>
#include <yaml.h>

enum { MOST_BYTES = 1 << 20, MOST_VALUES = 20000, DEEPEST = 32, LONGEST_PATH = 500 };

/* What comes before one of these in a path is a namespace. */
static const char *const sections[] = {
    "controller_server",  "planner_server",     "velocity_smoother", "amcl",
    "local_costmap",      "global_costmap",     "DWAPlannerROS",     "TrajectoryPlannerROS",
    "TebLocalPlannerROS", "MpcLocalPlannerROS", "NavfnROS",          "GlobalPlanner"};

typedef struct Walk {
    Params *params;
    const char *file;
    yaml_document_t document;
    Text text, path;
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
    return (++walk->values <= MOST_VALUES && depth <= DEEPEST &&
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
        cJSON *value = value_json(walk, yaml_document_get_node(&walk->document, *item), depth + 1);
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
        if (!walk_keys(walk, yaml_document_get_node(&walk->document, item[-1]), depth + 1))
            return false;
    return true;
}

static bool walk_pair(Walk *walk, const yaml_node_pair_t *pair, bool merging, int depth)
{
    const yaml_node_t *key = yaml_document_get_node(&walk->document, pair->key);
    const yaml_node_t *value = yaml_document_get_node(&walk->document, pair->value);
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

static const char *likely_cause(const Walk *walk, const yaml_parser_t *parser)
{
    const char *line = text_string(&walk->text);
    for (size_t i = 0; i < parser->problem_mark.line && strchr(line, '\n'); i++)
        line = strchr(line, '\n') + 1;
    line += strspn(line, " ");
    return *line == '\t'  ? "indent with spaces, not tabs"
           : *line == '`' ? "remove this line of Markdown"
                          : parser->problem;
}

static bool fail_syntax(const Walk *walk, const yaml_parser_t *parser)
{
    return FAIL(walk->params->error, "%s: line %zu, column %zu: not valid YAML: %s", walk->file,
                parser->problem_mark.line + 1, parser->problem_mark.column + 1,
                likely_cause(walk, parser));
}

/* libyaml's time grows with the square of the nesting, so that is bounded before it loads. */
static bool check_extent(Walk *walk, yaml_parser_t *parser)
{
    yaml_event_type_t type = YAML_NO_EVENT;
    for (int depth = 0, count = 0; type != YAML_STREAM_END_EVENT; count++) {
        yaml_event_t event;
        if (!yaml_parser_parse(parser, &event))
            return fail_syntax(walk, parser);
        type = event.type;
        yaml_event_delete(&event);
        depth += (type == YAML_MAPPING_START_EVENT || type == YAML_SEQUENCE_START_EVENT) -
                 (type == YAML_MAPPING_END_EVENT || type == YAML_SEQUENCE_END_EVENT);
        if (depth > DEEPEST || count > MOST_VALUES)
            return FAIL(walk->params->error,
                        "%s: line %zu: this is too large or too deep to be a "
                        "parameter file",
                        walk->file, parser->mark.line + 1);
    }
    return true;
}

static bool walk_documents(Walk *walk, yaml_parser_t *parser)
{
    bool walked = true, more = true;
    while (walked && more) {
        if (!yaml_parser_load(parser, &walk->document))
            return fail_syntax(walk, parser);
        const yaml_node_t *root = yaml_document_get_root_node(&walk->document);
        more = root != NULL;
        if (root && (root->type != YAML_SCALAR_NODE || root->data.scalar.length > 0))
            walked = walk_keys(walk, root, 0);
        yaml_document_delete(&walk->document);
    }
    return walked;
}

static bool parse_with(bool (*pass)(Walk *, yaml_parser_t *), Walk *walk)
{
    const Text *text = &walk->text;
    yaml_parser_t parser;
    if (text->count > MOST_BYTES || !yaml_parser_initialize(&parser))
        return FAIL(walk->params->error, "%s: this is too long to be a parameter file", walk->file);
    yaml_parser_set_input_string(&parser, (const unsigned char *)text_string(text),
                                 (size_t)text->count);
    bool parsed = pass(walk, &parser);
    yaml_parser_delete(&parser);
    return parsed;
}

/* Text that is pasted from a web page has no-break spaces, which YAML takes for letters. */
static bool read_with_plain_spaces(Walk *walk)
{
    Text *text = &walk->text;
    if (!read_text(walk->file, text, walk->params->log, walk->params->error))
        return false;
    int kept = 0;
    for (int i = 0; i < text->count; i++) {
        bool no_break = strncmp(text->items + i, "\u00a0", 2) == 0;
        text->items[kept++] = (char)(no_break ? ' ' : text->items[i]);
        i += no_break;
    }
    text_truncate(text, kept);
    return true;
}

bool params_load(Params *params, const char *path)
{
    char *file = copy_string(path);
    ARRAY_PUSH(params->files, file);
    Walk walk = {.params = params, .file = file};
    int before = params->all.count;
    bool loaded = read_with_plain_spaces(&walk) && parse_with(check_extent, &walk) &&
                  parse_with(walk_documents, &walk);
    if (loaded && params->all.count == before)
        loaded = FAIL(params->error, "%s: this file holds no parameters", path);
    text_free(&walk.text);
    text_free(&walk.path);
    params->failed |= !loaded;
    return loaded;
}
