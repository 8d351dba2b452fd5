#include "io/escape.h"

#include <ctype.h>

void add_markup_text(Text *text, const char *string)
{
    while (*string) {
        const char *start = string;
        int code = next_code_point(&string);
        if (code < ' ' || code == 0xfffe || code == 0xffff) /* XML cannot hold these at all */
            text_add(text, "\ufffd");
        else if (code < 128 && strchr("<>&\"'", code))
            text_printf(text, "&#%d;", code);
        else
            text_add_bytes(text, start, (size_t)(string - start));
    }
}

/* Semicolons and tabs are quoted too, since some spreadsheets split at them. */
void add_csv_text(Text *text, const char *string)
{
    bool formula = string[0] && strchr("=+-@\t\r", string[0]);
    if (!formula && !strpbrk(string, ",;\"\t\r\n")) {
        text_add(text, string);
        return;
    }
    text_add(text, formula ? "\"'" : "\"");
    for (; *string; string++)
        text_add_bytes(text, *string == '"' ? "\"\"" : string, *string == '"' ? 2 : 1);
    text_add(text, "\"");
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
