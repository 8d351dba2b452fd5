#include "base/yaml_file.h"

enum { MOST_MEGABYTES = 1 };

typedef struct YamlFile {
    const char *path;
    Text text;
    YamlReader *read;
    void *context;
    OrdError *error;
} YamlFile;

/* Text that is pasted from a web page has no-break spaces, which YAML takes for letters. */
static void make_spaces_plain(Text *text)
{
    int kept = 0;
    for (int i = 0; i < text->count; i++) {
        bool no_break = starts_with(text->items + i, "\u00a0");
        text->items[kept++] = (char)(no_break ? ' ' : text->items[i]);
        i += no_break;
    }
    text_truncate(text, kept);
}

/* YAML refuses a tab even on a line that holds nothing else, or only a comment. */
static void blank_idle_tabs(Text *text)
{
    for (char *line = text->items; *line; line += *line == '\n') {
        size_t indent = strspn(line, " \t");
        if (!line[indent] || line[indent] == '\n' || line[indent] == '#')
            memset(line, ' ', indent);
        line += strcspn(line, "\n");
    }
}

/* A first line of plain words, with keys below it, is a title that lacks its #. */
static void blank_title(YamlFile *file, LoadLog *log)
{
    char *title = file->text.items + strspn(file->text.items, " \n");
    size_t length = strcspn(title, ":\n");
    if (title[length] != '\n' || strchr("#%-[{?&!`", *title) || !strchr(title, ':'))
        return;
    text_printf(&log->warnings, "%s: \"%.*s\" is taken for a title; start a remark with #\n",
                file->path, (int)length, title);
    memset(title, ' ', length);
}

static const char *line_at(const Text *text, size_t index)
{
    const char *line = text->items;
    for (size_t i = 0; i < index && strchr(line, '\n'); i++)
        line = strchr(line, '\n') + 1;
    return line + strspn(line, " ");
}

static const char *likely_cause(const YamlFile *file, const yaml_parser_t *parser)
{
    const char *line = line_at(&file->text, parser->problem_mark.line);
    const char *problem = parser->problem ? parser->problem : "it cannot be parsed";
    if (*line == '\t')
        return "indent with spaces, not tabs";
    if (*line == '`')
        return "remove this line of Markdown";
    if (strstr(problem, "escape") || strstr(problem, "hexdecimal"))
        return "a backslash in double quotes starts an escape; use / or single quotes";
    if (strstr(problem, "mapping values") || strstr(problem, "expected ':'") ||
        strstr(problem, "expected key"))
        return "here or just above, a line is indented unlike its neighbours, or lacks the colon "
               "and blank of \"key: value\"";
    return problem;
}

/* Of a character that YAML forbids, libyaml gives only the offset. */
static yaml_mark_t place_of_problem(const YamlFile *file, const yaml_parser_t *parser)
{
    if (parser->error != YAML_READER_ERROR)
        return parser->problem_mark;
    yaml_mark_t mark = {0};
    for (; mark.index < parser->problem_offset; mark.index++) {
        bool ends_line = file->text.items[mark.index] == '\n';
        mark.line += ends_line;
        mark.column = ends_line ? 0 : mark.column + 1;
    }
    return mark;
}

static bool fail_syntax(const YamlFile *file, const yaml_parser_t *parser)
{
    yaml_mark_t mark = place_of_problem(file, parser);
    return FAIL(file->error, "%s: line %zu, column %zu: not valid YAML: %s", file->path,
                mark.line + 1, mark.column + 1, likely_cause(file, parser));
}

/* libyaml's time grows with the square of the nesting, so that is bounded before it loads. */
static bool check_extent(YamlFile *file, yaml_parser_t *parser)
{
    yaml_event_type_t type = YAML_NO_EVENT;
    for (int depth = 0, count = 0; type != YAML_STREAM_END_EVENT; count++) {
        yaml_event_t event;
        if (!yaml_parser_parse(parser, &event))
            return fail_syntax(file, parser);
        type = event.type;
        size_t line = event.start_mark.line + 1;
        yaml_event_delete(&event);
        depth += (type == YAML_MAPPING_START_EVENT || type == YAML_SEQUENCE_START_EVENT) -
                 (type == YAML_MAPPING_END_EVENT || type == YAML_SEQUENCE_END_EVENT);
        if (depth > YAML_DEEPEST || count > YAML_MOST_VALUES)
            return FAIL(file->error,
                        "%s: line %zu: this is too large or too deep; the limits are %d keys and "
                        "values, and %d levels",
                        file->path, line, YAML_MOST_VALUES, YAML_DEEPEST);
    }
    return true;
}

static bool read_documents(YamlFile *file, yaml_parser_t *parser)
{
    bool read = true, more = true;
    while (read && more) {
        yaml_document_t document;
        if (!yaml_parser_load(parser, &document))
            return fail_syntax(file, parser);
        const yaml_node_t *root = yaml_document_get_root_node(&document);
        more = root != NULL;
        if (root && (root->type != YAML_SCALAR_NODE || root->data.scalar.length > 0))
            read = file->read(&document, file->context);
        yaml_document_delete(&document);
    }
    return read;
}

static bool parse_with(bool (*pass)(YamlFile *, yaml_parser_t *), YamlFile *file)
{
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        return FAIL(file->error, "%s: there is no memory to read it", file->path);
    yaml_parser_set_input_string(&parser, (const unsigned char *)file->text.items,
                                 (size_t)file->text.count);
    bool parsed = pass(file, &parser);
    yaml_parser_delete(&parser);
    return parsed;
}

bool read_yaml(const char *path, YamlReader *read, void *context, LoadLog *log, OrdError *error)
{
    YamlFile file = {path, {0}, read, context, error};
    bool done = read_text_up_to(path, MOST_MEGABYTES, &file.text, log, error);
    if (done) {
        make_spaces_plain(&file.text);
        blank_idle_tabs(&file.text);
        blank_title(&file, log);
        done = parse_with(check_extent, &file) && parse_with(read_documents, &file);
    }
    text_free(&file.text);
    return done;
}
