#include "base/input_file.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>

enum { MAX_FILE_BYTES = 512 << 20 };

void load_log_free(LoadLog *log)
{
    ARRAY_EACH (file, log->files)
        free(*file);
    free(log->files.items);
    text_free(&log->warnings);
}

bool read_bytes(const char *path, Text *bytes, LoadLog *log, OrdError *error)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return FAIL(error, "%s: cannot open it: %s", path, strerror(errno));
    char block[1 << 16];
    size_t count;
    do {
        count = fread(block, 1, sizeof block, file);
        text_add_bytes(bytes, block, count);
    } while (count == sizeof block && bytes->count <= MAX_FILE_BYTES);
    int cause = ferror(file) ? errno : 0;
    (void)fclose(file);
    if (cause)
        return FAIL(error, "%s: cannot read it: %s", path, strerror(cause));
    if (bytes->count > MAX_FILE_BYTES)
        return FAIL(error, "%s: the file is over the limit of %d MB", path, MAX_FILE_BYTES >> 20);
    ARRAY_PUSH(log->files, copy_string(path));
    return true;
}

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
    while (strncmp(from, "\xef\xbb\xbf", 3) == 0)
        from += 3;
    for (; *from; from++) {
        if (*from != '\r')
            *to++ = *from;
        else if (from[1] != '\n')
            *to++ = '\n';
    }
    if (to > text->items && to[-1] == '\x1a') /* the end-of-file mark of DOS */
        to--;
    text_truncate(text, (int)(to - text->items));
}

/* A file that is partly UTF-8 is not Windows-1252: reading it so would garble the good part. */
static bool mend_encoding(const char *path, Text *text, LoadLog *log, OrdError *error)
{
    Utf8Survey survey = survey_utf8(text);
    if (!survey.first_bad_line)
        return true;
    if (survey.has_multibyte || !convert_to_utf8(text, "WINDOWS-1252"))
        return FAIL(error, "%s: line %d: a character is not UTF-8; save the file as UTF-8", path,
                    survey.first_bad_line);
    text_printf(&log->warnings,
                "%s: line %d is not UTF-8, so the file was read as Windows-1252; if names look "
                "wrong, save it as UTF-8\n",
                path, survey.first_bad_line);
    return true;
}

bool read_text(const char *path, Text *text, LoadLog *log, OrdError *error)
{
    if (!read_bytes(path, text, log, error))
        return false;
    const char *encoding = utf16_or_utf32(text);
    if ((encoding && !convert_to_utf8(text, encoding)) || strlen(text->items) < (size_t)text->count)
        return FAIL(error, "%s: this is not a text file; save it as UTF-8", path);
    if (!mend_encoding(path, text, log, error))
        return false;
    drop_marks_and_returns(text);
    return true;
}

const char *path_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool path_is_absolute(const char *path)
{
    return path[0] == '/' || path[0] == '\\' || path[0] == '~' || (path[0] && path[1] == ':');
}

char *path_beside(const char *file, const char *path)
{
    Text joined = {0};
    text_add_bytes(&joined, file,
                   path_is_absolute(path) ? 0 : (size_t)(path_base_name(file) - file));
    for (const char *at = path; *at; at++)
        text_add_bytes(&joined, *at == '\\' ? "/" : at, 1);
    return joined.items;
}
