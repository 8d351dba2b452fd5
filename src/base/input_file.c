#include "base/input_file.h"

#include "base/encoding.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>

void load_log_free(LoadLog *log)
{
    ARRAY_EACH (file, log->files)
        free(*file);
    free(log->files.items);
    text_free(&log->warnings);
}

/* False when there are more than `most`. A pipe's size shows only in the reading. */
static bool read_stream(FILE *file, int most, Text *bytes)
{
    struct stat status;
    if (fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode)) {
        if (status.st_size > most)
            return false;
        ARRAY_RESERVE(*bytes, bytes->count + (int)status.st_size + 1);
    }
    char block[1 << 16];
    size_t count;
    do {
        count = fread(block, 1, sizeof block, file);
        if (bytes->count + (int)count > most)
            return false;
        text_add_bytes(bytes, block, count);
    } while (count == sizeof block);
    return true;
}

static bool read_bytes_up_to(const char *path, int megabytes, Text *bytes, LoadLog *log,
                             OrdError *error)
{
    FILE *file = fopen(path, "rbe");
    int cause = errno;
    if (!file)
        return FAIL(error, "%s: cannot open it: %s%s", path, strerror(cause),
                    cause == ENOENT ? path_advice(path) : "");
    bool fits = read_stream(file, megabytes << 20, bytes);
    cause = ferror(file) ? errno : 0;
    (void)fclose(file);
    if (cause)
        return FAIL(error, "%s: cannot read it: %s", path, strerror(cause));
    if (!fits)
        return FAIL(error, "%s: the file is over the limit of %d MB", path, megabytes);
    ARRAY_PUSH(log->files, copy_string(path));
    return true;
}

bool read_bytes(const char *path, Text *bytes, LoadLog *log, OrdError *error)
{
    return read_bytes_up_to(path, MOST_FILE_MEGABYTES, bytes, log, error);
}

bool read_text_up_to(const char *path, int megabytes, Text *text, LoadLog *log, OrdError *error)
{
    int legacy_line;
    if (!read_bytes_up_to(path, megabytes, text, log, error))
        return false;
    if (!decode_text(text, &legacy_line, error))
        return FAIL_WITHIN(error, "%s", path);
    if (legacy_line)
        text_printf(&log->warnings,
                    "%s: line %d is not UTF-8, so the file was read as Windows-1252; if names look "
                    "wrong, save it as UTF-8\n",
                    path, legacy_line);
    return true;
}

bool read_text(const char *path, Text *text, LoadLog *log, OrdError *error)
{
    return read_text_up_to(path, MOST_FILE_MEGABYTES, text, log, error);
}
