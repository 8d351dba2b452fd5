/* cJSON parses. This bounds what it is given, says where and why it stopped, and refuses what it
 * lets through. */
#include "base/name_index.h"
#include "io/json.h"

#include <ctype.h>
#include <math.h>
#include <strings.h>

#define BLANKS " \t\r\n"

enum { MOST_MEGABYTES = 256, MOST_TOKENS = 20000000, DEEPEST = 64 };

static int last_mark_before(const char *text, const char *at)
{
    while (at > text && strchr(BLANKS, at[-1]))
        at--;
    return at > text ? at[-1] : '\0';
}

/* Where a key should start, cJSON stops one character past the mistake. */
static const char *start_of_mistake(const char *text, const char *at)
{
    if (at == text || !(strchr("}#/'\xe2\xc2", at[-1]) || isalpha((unsigned char)at[-1])))
        return at;
    int before = last_mark_before(text, at - 1);
    return before == ',' || (before == '{' && at[-1] != '}') ? at - 1 : at;
}

static bool starts_with_any(const char *text, const char *const *starts)
{
    for (; *starts; starts++)
        if (starts_with(text, *starts))
            return true;
    return false;
}

/* The 5 of 0,5 stands where a key should, and cJSON stops just past it. */
static bool is_after_decimal_comma(const char *text, const char *at)
{
    return at - text >= 3 && isdigit((unsigned char)at[-1]) && at[-2] == ',' &&
           isdigit((unsigned char)at[-3]);
}

static const char *likely_cause(const char *text, const char *at)
{
    static const char *const quotes[] = {"'", "\u201c", "\u201d", NULL};
    static const char *const words[] = {"NaN", "Inf", "-Inf", "True", "False", "None", NULL};
    int before = last_mark_before(text, at);
    if (!*at && !before)
        return "the file is empty";
    if (before == ',' && (*at == ']' || *at == '}'))
        return "remove the comma before this";
    if (is_after_decimal_comma(text, at))
        return "write a decimal point, not a comma";
    if (!*at || !at[1 + strspn(at + 1, BLANKS)])
        return "it ends too soon, or a bracket, brace or quote is not matched";
    if (*at == '/' || *at == '#')
        return "JSON has no comments; use a \"comment\" key";
    if (*at == '\\')
        return "write a backslash as \\\\, or use / in a path";
    if (*at == ';')
        return "put commas between items, not semicolons";
    if (starts_with(at, "\u00a0"))
        return "this is a no-break space; type a plain one";
    if (starts_with_any(at, quotes))
        return "use plain double quotes";
    if (starts_with_any(at, words))
        return "its only words are true, false and null, and its numbers are finite";
    return before ? "look for a missing or extra comma, colon or double quote here"
                  : "it should start with {";
}

typedef struct Source {
    const char *text;
    int first_line;
    const char *token, *rest; /* the last key, scalar or bracket that was passed, and its end */
    OrdError *error;
} Source;

typedef struct Position {
    int line, column;
} Position;

static Position position_of(const Source *source, const char *place)
{
    Position position = {source->first_line, 1};
    for (const char *at = source->text; at < place; at++) {
        position.line += *at == '\n';
        position.column = *at == '\n' ? 1 : position.column + ((*at & 0xc0) != 0x80);
    }
    return position;
}

static bool fail_at(const Source *source, const char *place)
{
    Position at = position_of(source, place);
    return FAIL_WITHIN(source->error, "line %d, column %d", at.line, at.column);
}

/* Returns its first character, which is 0 at the end of the text. */
static char next_token(Source *source)
{
    const char *at = source->rest;
    while (*at && (*at == ',' || *at == ':' || (unsigned char)*at <= ' '))
        at++;
    source->token = at;
    if (*at == '"') {
        for (at++; *at && *at != '"'; at++)
            at += *at == '\\' && at[1];
        at += *at == '"';
    } else if (*at) {
        at += strchr("[]{}", *at) ? 1 : strcspn(at, "[]{},:\"" BLANKS);
    }
    source->rest = at;
    return *source->token;
}

/* cJSON would cut the string short there. */
static bool holds_escaped_zero(const Source *source)
{
    for (const char *at = source->token; at < source->rest; at += *at == '\\' ? 2 : 1)
        if (*at == '\\' && starts_with(at + 1, "u0000"))
            return true;
    return false;
}

/* Before any memory is spent on a tree. */
static bool check_extent(Source source)
{
    int depth = 0, count = 0;
    for (char first; (first = next_token(&source));) {
        bool closes = first == ']' || first == '}';
        depth += (first == '[' || first == '{') - closes;
        count += !closes;
        if (depth > DEEPEST)
            error_set(source.error, "not valid JSON here: nesting is over the limit of %d levels",
                      DEEPEST);
        else if (count > MOST_TOKENS)
            error_set(source.error, "the keys and values are over the limit of %d million",
                      MOST_TOKENS / 1000000);
        else if (first == '"' && holds_escaped_zero(&source))
            error_set(source.error, "text cannot hold \\u0000");
        else
            continue;
        return fail_at(&source, source.token);
    }
    return true;
}

/* JSON has no other way to write a remark of several lines. */
static bool is_comment(const cJSON *item)
{
    return cJSON_IsString(item) && strcasecmp(item->string, "comment") == 0;
}

static void put_step_before(Text *path, const cJSON *item, int index)
{
    Text longer = {0};
    if (item->string)
        text_printf(&longer, ".%s%s", item->string, text_string(path));
    else
        text_printf(&longer, "[%d]%s", index, text_string(path));
    text_free(path);
    *path = longer;
}

/* Walks the tree and its text together. On failure, `path` and the source's token say where. */
static const char *first_fault(Source *source, const cJSON *value, Text *path)
{
    next_token(source);
    if (cJSON_IsNumber(value) && !isfinite(value->valuedouble))
        return "inf is out of range";
    if (!cJSON_IsObject(value) && !cJSON_IsArray(value))
        return NULL;
    NameIndex keys = {0};
    const char *fault = NULL;
    int index = 0;
    for (const cJSON *item = value->child; item && !fault; item = item->next, index++) {
        if (item->string) {
            next_token(source);
            if (name_index_find(&keys, item->string) >= 0 && !is_comment(item))
                fault = "this key is given twice; keep one";
            name_index_add(&keys, item->string);
        }
        fault = fault ? fault : first_fault(source, item, path);
        if (fault)
            put_step_before(path, item, index);
    }
    name_index_free(&keys);
    if (!fault)
        next_token(source);
    return fault;
}

static bool check_tree(Source source, const cJSON *root)
{
    Text path = {0};
    const char *fault = first_fault(&source, root, &path);
    if (fault) {
        Position at = position_of(&source, source.token);
        const char *place = path.count ? path.items + (path.items[0] == '.') : "the value";
        error_set(source.error, "%.300s: %s (line %d, column %d)", place, fault, at.line,
                  at.column);
    }
    text_free(&path);
    return !fault;
}

cJSON *json_parse(const char *text, int first_line, OrdError *error)
{
    text += starts_with(text, "\ufeff") ? 3 : 0;
    Source source = {text, first_line, text, text, error};
    if (!check_extent(source))
        return NULL;
    const char *end = text;
    cJSON *root = cJSON_ParseWithOpts(text, &end, true);
    if (root && check_tree(source, root))
        return root;
    if (!root) {
        end = start_of_mistake(text, end);
        error_set(error, "not valid JSON: %s", likely_cause(text, end));
        (void)fail_at(&source, end);
    }
    cJSON_Delete(root);
    return NULL;
}

cJSON *json_load(const char *path, LoadLog *log, OrdError *error)
{
    Text text = {0};
    cJSON *root = NULL;
    if (read_text_up_to(path, MOST_MEGABYTES, &text, log, error)) {
        root = json_parse(text.items, 1, error);
        if (!root)
            error_prefix(error, "%s", path);
    }
    text_free(&text);
    return root;
}
