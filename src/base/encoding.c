#include "base/encoding.h"

#include <iconv.h>

typedef struct Utf8Survey {
    int first_bad_line; /* 0 when all is valid */
    bool has_multibyte;
} Utf8Survey;

static Utf8Survey survey_utf8(const Text *text)
{
    Utf8Survey survey = {0};
    int line = 1;
    for (const char *at = text->items; at < text->items + text->count;) {
        int code = next_code_point(&at);
        line += code == '\n';
        survey.has_multibyte |= code >= 0x80;
        if (code < 0 && !survey.first_bad_line)
            survey.first_bad_line = line;
    }
    return survey;
}

/* NULL for neither. UTF-16 without a BOM shows in the zero byte beside a first ASCII character. */
static const char *utf16_or_utf32(const Text *text)
{
    const char *start = text->items;
    if (text->count >= 4 &&
        (!memcmp(start, "\xff\xfe\0\0", 4) || !memcmp(start, "\0\0\xfe\xff", 4)))
        return "UTF-32";
    if (text->count >= 2 && (!memcmp(start, "\xff\xfe", 2) || (start[0] && !start[1])))
        return "UTF-16LE";
    if (text->count >= 2 && (!memcmp(start, "\xfe\xff", 2) || (!start[0] && start[1])))
        return "UTF-16BE";
    return NULL;
}

static bool convert_to_utf8(Text *text, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((ptrdiff_t)converter == -1)
        return false;
    size_t unread = (size_t)text->count, size = 3 * unread, room = size;
    char *converted = NEW_ARRAY(char, size + 1), *from = text->items, *to = converted;
    bool whole = iconv(converter, &from, &unread, &to, &room) != (size_t)-1;
    (void)iconv_close(converter);
    text_truncate(text, 0);
    text_add_bytes(text, converted, size - room);
    free(converted);
    return whole;
}

static void drop_marks_and_returns(Text *text)
{
    const char *from = text->items;
    char *to = text->items;
    for (; *from; from++) {
        /* Files that were joined have a byte-order mark where each began. */
        bool starts_line = to == text->items || to[-1] == '\n';
        if (starts_line && starts_with(from, "\xef\xbb\xbf"))
            from += 2;
        else if (*from != '\r')
            *to++ = *from;
        else if (from[1] != '\n')
            *to++ = '\n';
    }
    if (to > text->items && to[-1] == '\x1a') /* the end-of-file mark of DOS */
        to--;
    text_truncate(text, (int)(to - text->items));
}

/* NULL unless it is a kind of file that people take for text. */
static const char *mistaken_kind(const char *bytes)
{
    static const char *const kinds[][2] = {
        {"PK\3\4", "a workbook, document or ZIP archive, not text; save a table as CSV"},
        {"\xd0\xcf\x11\xe0", "an Excel or Word file, not text; save a table as CSV"},
        {"{\\rtf", "rich text; save it as plain text"},
        {"\x1f\x8b", "compressed with gzip; unpack it"},
        {LFS_POINTER_START, LFS_POINTER_ADVICE}};
    for (int i = 0; i < COUNT_OF(kinds); i++)
        if (starts_with(bytes, kinds[i][0]))
            return kinds[i][1];
    return NULL;
}

bool decode_text(Text *text, int *legacy_line, OrdError *error)
{
    const char *kind = mistaken_kind(text->items), *encoding = utf16_or_utf32(text);
    if (kind)
        return FAIL(error, "this is %s", kind);
    if ((encoding && !convert_to_utf8(text, encoding)) || strlen(text->items) < (size_t)text->count)
        return FAIL(error, "this is not a text file; save it as UTF-8");
    Utf8Survey survey = survey_utf8(text);
    *legacy_line = survey.first_bad_line;
    /* A file that is partly UTF-8 is not Windows-1252: reading it so would garble the good part. */
    if (survey.first_bad_line && (survey.has_multibyte || !convert_to_utf8(text, "WINDOWS-1252")))
        return FAIL(error, "line %d: a character is not UTF-8; save the file as UTF-8",
                    survey.first_bad_line);
    drop_marks_and_returns(text);
    return true;
}
