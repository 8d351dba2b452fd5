#include "base/line_reader.h"

#include <sys/stat.h>

enum { BYTE_ORDER_MARK = 0xfeff };

/* Without its end. It stops early at a zero byte, and past the size that a whole file may have. */
static bool read_line(FILE *file, Text *line)
{
    int byte = 1;
    line->count = 0;
    while (byte && line->count <= MOST_FILE_MEGABYTES << 20 &&
           (byte = getc_unlocked(file)) != EOF && byte != '\n')
        ARRAY_PUSH(*line, (char)byte);
    text_add(line, "");
    return byte != EOF || line->count > 0;
}

static bool is_plain(const Text *line)
{
    if (line->count > MOST_FILE_MEGABYTES << 20)
        return false;
    for (const char *at = line->items; at < line->items + line->count;) {
        int code = next_code_point(&at);
        if ((code < ' ' && code != '\t') || code == BYTE_ORDER_MARK)
            return false;
    }
    return true;
}

/* A pipe can be read only once, so it is not looked into. */
static bool open_if_plain(LineReader *reader, const char *path)
{
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rbe") : NULL;
    if (!file)
        return false;
    bool plain = true;
    while (plain && read_line(file, &reader->text))
        plain = is_plain(&reader->text);
    text_free(&reader->text);
    if (plain && !ferror(file) && fseek(file, 0, SEEK_SET) == 0)
        reader->file = file;
    else
        (void)fclose(file);
    return reader->file != NULL;
}

bool lines_open(LineReader *reader, const char *path, LoadLog *log, OrdError *error)
{
    *reader = (LineReader){0};
    if (open_if_plain(reader, path)) {
        ARRAY_PUSH(log->files, copy_string(path));
        return true;
    }
    bool read = read_text(path, &reader->text, log, error);
    reader->rest = reader->text.items;
    return read;
}

static char *next_or_blank(LineReader *reader)
{
    if (!reader->file)
        return next_line(&reader->rest);
    return read_line(reader->file, &reader->text) ? reader->text.items : NULL;
}

char *lines_next(LineReader *reader)
{
    char *line;
    do {
        line = next_or_blank(reader);
        reader->number++;
    } while (line && !*trim(line));
    return line;
}

void lines_close(LineReader *reader)
{
    if (reader->file)
        (void)fclose(reader->file);
    text_free(&reader->text);
}
