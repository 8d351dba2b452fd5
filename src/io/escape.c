#include "io/escape.h"

#include <ctype.h>

void add_markup_text(Text *text, const char *string)
{
    while (*string) {
        const char *start = string;
        int code = next_code_point(&string);
        if (code < ' ')
            text_add(text, "\ufffd");
        else if (code < 128 && strchr("<>&\"'", code))
            text_printf(text, "&#%d;", code);
        else
            text_add_bytes(text, start, (size_t)(string - start));
    }
}

void add_csv_text(Text *text, const char *string)
{
    double number;
    bool quoted = strpbrk(string, ",\"\r\n") != NULL;
    text_add(text, quoted ? "\"" : "");
    if (string[0] && strchr("=+-@\t\r", string[0]) && !parse_number(string, &number))
        text_add(text, "'");
    for (; *string; string++)
        text_add_bytes(text, *string == '"' ? "\"\"" : string, *string == '"' ? 2 : 1);
    text_add(text, quoted ? "\"" : "");
}

void add_shell_word(Text *text, const char *string)
{
    bool plain = string[0] != '\0';
    for (const char *at = string; *at; at++)
        plain &= isalnum((unsigned char)*at) || strchr("/._-", *at);
    text_add(text, plain ? "" : "'");
    for (; *string; string++)
        text_add_bytes(text, *string == '\'' ? "'\\''" : string, *string == '\'' ? 4 : 1);
    text_add(text, plain ? "" : "'");
}
