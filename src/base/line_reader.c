#include "base/line_reader.h"

#include <sys/stat.h>

enum { BYTE_ORDER_MARK = 0xfeff };

static bool is_plain_line(const char *line, size_t length)
{
    for (const char *end = line + length; line < end;) {
        int code = next_code_point(&line);
        if ((code < ' ' && code != '\n' && code != '\t') || code == BYTE_ORDER_MARK)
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
    for (ssize_t length; plain && (length = getline(&reader->line, &reader->room, file)) >= 0;)
        plain = is_plain_line(reader->line, (size_t)length);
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
    if (getline(&reader->line, &reader->room, reader->file) < 0)
        return NULL;
    reader->line[strcspn(reader->line, "\n")] = '\0';
    return reader->line;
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
    free(reader->line);
    text_free(&reader->text);
}
