#include "io/table_row.h"

/* Between blanks, a part in brackets stays with the word before it, as in "x (m)". */
static bool separates(const char *at, char separator)
{
    if (separator != ' ')
        return *at == separator;
    return *at == '\t' || (*at == ' ' && at[1] != '(' && at[1] != '[');
}

/* Copies a cell down over its own quotes, ends it, and returns where the next one starts. */
static char *end_cell(char *cell, char separator)
{
    char *from = cell + strspn(cell, " "), *to = cell;
    bool quoted = *from == '"';
    for (from += quoted; *from && (quoted || !separates(from, separator)); from++) {
        if (quoted && *from == '"' && from[1] != '"') {
            quoted = false;
        } else {
            from += quoted && *from == '"';
            *to++ = *from;
        }
    }
    char *next = *from ? from + 1 : NULL;
    *to = '\0';
    return next;
}

void table_row_split(TableRow *row, const char *line, char separator)
{
    text_truncate(&row->storage, 0);
    text_add(&row->storage, line);
    row->count = 0;
    for (char *next = row->storage.items; next && row->count < MOST_COLUMNS;) {
        char *cell = next + (separator == ' ' ? strspn(next, " \t") : 0);
        next = end_cell(cell, separator);
        row->cells[row->count++] = trim(cell);
    }
    while (row->count > 0 && !row->cells[row->count - 1][0])
        row->count--;
}

/* NULL for a stray quote: one with no partner at the end of a cell. */
static const char *closing_quote(const char *opening, const char *separators)
{
    const char *at = strchr(opening + 1, '"');
    while (at && at[1] == '"')
        at = strchr(at + 2, '"');
    return at && (at[1] == '\n' || strchr(separators, at[1])) ? at : NULL;
}

size_t table_row_length(const char *text, const char *separators)
{
    bool is_remark = text[strspn(text, " \t")] == '#';
    const char *at = text;
    for (; *at && *at != '\n'; at++) {
        bool opens = *at == '"' && !is_remark && (at == text || strchr(separators, at[-1]));
        const char *closing = opens ? closing_quote(at, separators) : NULL;
        at = closing ? closing : at;
    }
    return (size_t)(at - text);
}
