#include "base/output_file.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_input(const struct stat *target, const LoadLog *inputs)
{
    struct stat input;
    ARRAY_EACH (path, inputs->files)
        if (stat(*path, &input) == 0 && input.st_dev == target->st_dev &&
            input.st_ino == target->st_ino)
            return true;
    return false;
}

/* Follows links, so that the rename replaces the file and not the link to it. */
static char *real_path(const char *path)
{
    char *resolved = realpath(path, NULL);
    if (resolved)
        return resolved;
    char *folder = path_beside(path, "."), *real_folder = realpath(folder, NULL);
    Text joined = {0};
    text_printf(&joined, "%s/%s", real_folder ? real_folder : folder, path_base_name(path));
    free(folder);
    free(real_folder);
    return joined.items;
}

/* `replaced` is the file that is there now, if any; its permissions are obeyed and kept. */
static void open_temporary(OutputFile *file, const struct stat *replaced)
{
    if (replaced && access(file->path, W_OK) != 0)
        return;
    int folder_length = (int)(path_base_name(file->path) - file->path);
    for (int attempt = 0; !file->stream && (attempt == 0 || errno == EEXIST); attempt++) {
        Text name = {0};
        text_printf(&name, "%.*sorderly-%ld-%d.part", folder_length, file->path, (long)getpid(),
                    attempt);
        free(file->temporary);
        file->temporary = name.items;
        file->stream = fopen(file->temporary, "wbx");
    }
    if (file->stream && replaced)
        (void)fchmod(fileno(file->stream), replaced->st_mode & ACCESSPERMS);
}

/* The shell opened the file behind it, perhaps to append, so it is not ours to replace. */
static bool names_a_descriptor(const char *path)
{
    return strcmp(path, "/dev/stderr") == 0 || strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0;
}

bool output_open(OutputFile *file, const char *path, const LoadLog *inputs, OrdError *error)
{
    *file = (OutputFile){0};
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0) {
        *file = (OutputFile){.stream = stdout, .path = copy_string("standard output")};
        return true;
    }
    if (!path[0])
        return FAIL(error, "an output has an empty file name");
    struct stat target;
    bool exists = stat(path, &target) == 0;
    if (!exists && errno != ENOENT)
        return FAIL(error, "%s: cannot write it: %s", path, strerror(errno));
    if (exists && S_ISREG(target.st_mode) && is_input(&target, inputs))
        return FAIL(error, "%s: this file is an input; choose another name for the output", path);
    bool in_place = exists && (!S_ISREG(target.st_mode) || names_a_descriptor(path));
    file->path = in_place ? copy_string(path) : real_path(path);
    if (in_place)
        file->stream = fopen(path, "ab");
    else
        open_temporary(file, exists ? &target : NULL);
    if (file->stream)
        return true;
    error_set(error, "%s: cannot write it: %s", path, strerror(errno));
    output_discard(file);
    return false;
}

static void note_failure(OutputFile *file, bool failed)
{
    if (failed && !file->failure)
        file->failure = errno ? errno : EIO;
}

void output_write(OutputFile *file, const void *bytes, int count)
{
    if (count > 0 && !file->failure)
        note_failure(file, fwrite(bytes, 1, (size_t)count, file->stream) != (size_t)count);
}

void output_drain(OutputFile *file, Text *text)
{
    output_write(file, text->items, text->count);
    text_truncate(text, 0);
}

static void close_stream(OutputFile *file)
{
    note_failure(file, (file->stream == stdout ? fflush(stdout) : fclose(file->stream)) != 0);
    file->stream = NULL;
}

bool output_commit(OutputFile *file, OrdError *error)
{
    close_stream(file);
    if (file->temporary && !file->failure)
        note_failure(file, rename(file->temporary, file->path) != 0);
    bool whole = !file->failure;
    if (!whole) {
        error_set(error, "%s: cannot write it: %s", file->path, strerror(file->failure));
        if (file->temporary)
            (void)unlink(file->temporary);
    }
    output_discard(file);
    return whole;
}

void output_discard(OutputFile *file)
{
    if (file->stream) {
        close_stream(file);
        if (file->temporary)
            (void)unlink(file->temporary);
    }
    free(file->temporary);
    free(file->path);
    *file = (OutputFile){0};
}

bool output_same_place(const OutputFile *a, const OutputFile *b)
{
    return a->stream && b->stream && (a->temporary || a->stream == stdout) &&
           strcmp(a->path, b->path) == 0;
}
