#include "base/text.h"

#include "base/plain_locale.h"

#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <strings.h>

void text_add_bytes(Text *text, const void *bytes, size_t count)
{
    ARRAY_RESERVE(*text, text->count + (int)count + 1);
    memcpy(text->items + text->count, bytes, count);
    text->count += (int)count;
    text->items[text->count] = '\0';
}

void text_add(Text *text, const char *string)
{
    text_add_bytes(text, string, strlen(string));
}

void text_printf(Text *text, const char *format, ...)
{
    IN_PLAIN_LOCALE;
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    ARRAY_RESERVE(*text, text->count + length + 1);
    va_start(arguments, format);
    text->count += vsnprintf(text->items + text->count, (size_t)length + 1, format, arguments);
    va_end(arguments);
}

void text_add_fixed(Text *text, double value, int decimals)
{
    double scaled = fabs(value);
    for (int i = 0; i < decimals; i++)
        scaled *= 10;
    if (!(scaled < 1e18)) {
        text_add_number(text, value);
        return;
    }
    uint64_t digits = (uint64_t)llround(scaled);
    bool negative = value < 0 && digits > 0;
    char buffer[32], *end = buffer + sizeof buffer, *at = end;
    for (int place = 0; place <= decimals || digits > 0; place++, digits /= 10) {
        if (place == decimals)
            *--at = '.';
        *--at = (char)('0' + digits % 10);
    }
    if (negative)
        *--at = '-';
    text_add_bytes(text, at, (size_t)(end - at));
}

void text_add_number(Text *text, double value)
{
    IN_PLAIN_LOCALE;
    char buffer[40];
    double read_back = NAN;
    for (int digits = 15; digits <= 17 && read_back != value; digits++) {
        (void)snprintf(buffer, sizeof buffer, "%.*g", digits, value + 0.0);
        read_back = strtod(buffer, NULL);
    }
    text_add(text, buffer);
}

void text_truncate(Text *text, int count)
{
    text->count = count;
    if (text->items)
        text->items[count] = '\0';
}

void text_free(Text *text)
{
    free(text->items);
    *text = (Text){0};
}

bool parse_number(const char *string, double *value)
{
    static const char unicode_minus[] = "\u2212";
    bool negate = starts_with(string, unicode_minus);
    string += negate ? strlen(unicode_minus) : 0;
    char buffer[64], *end;
    size_t length = strlen(string);
    if (length == 0 || length >= sizeof buffer || strspn(string, "0123456789+-.,eE") < length)
        return false;
    memcpy(buffer, string, length + 1);
    char *comma = strchr(buffer, ',');
    if (comma)
        *comma = '.';
    IN_PLAIN_LOCALE;
    *value = strtod(buffer, &end) * (negate ? -1 : 1);
    return *end == '\0' && isfinite(*value);
}

char *trim(char *string)
{
    static const char no_break_space[] = "\u00a0";
    while (*string == ' ' || *string == '\t' || starts_with(string, no_break_space))
        string += *string == no_break_space[0] ? 2 : 1;
    char *end = string + strlen(string);
    for (;;) {
        if (end > string && (end[-1] == ' ' || end[-1] == '\t'))
            end--;
        else if (end > string + 1 && memcmp(end - 2, no_break_space, 2) == 0)
            end -= 2;
        else
            break;
    }
    *end = '\0';
    return string;
}

char *next_line(char **rest)
{
    return *rest && **rest ? strsep(rest, "\n") : NULL;
}

bool starts_with(const char *string, const char *start)
{
    return strncmp(string, start, strlen(start)) == 0;
}

bool starts_with_ignoring_case(const char *string, const char *start)
{
    return strncasecmp(string, start, strlen(start)) == 0;
}

bool ends_with_ignoring_case(const char *string, const char *suffix)
{
    size_t length = strlen(string), wanted = strlen(suffix);
    return length >= wanted && strcasecmp(string + length - wanted, suffix) == 0;
}

int next_code_point(const char **string)
{
    static const int least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*string)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4)
        return -1;
    int extra = 1 + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    int code = bytes[0] & (0x3f >> extra);
    for (int i = 1; i <= extra; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return -1;
        code = code << 6 | (bytes[i] & 0x3f);
    }
    if (code < least[extra] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
        return -1;
    *string += extra;
    return code;
}
