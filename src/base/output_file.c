#include "base/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, LONGEST_ENDING = 16, LONGEST_STEM = NAME_MAX - 3 * LONGEST_ENDING };

static LoadLog lasting_inputs;

void output_never_replace(const char *path)
{
    ARRAY_PUSH(lasting_inputs.files, copy_string(path));
}

static bool is_among(const struct stat *target, const LoadLog *inputs)
{
    struct stat input;
    ARRAY_EACH (path, inputs->files)
        if (stat(*path, &input) == 0 && input.st_dev == target->st_dev &&
            input.st_ino == target->st_ino)
            return true;
    return false;
}

static bool check_target(const struct stat *target, const char *path, const LoadLog *inputs,
                         OrdError *error)
{
    return !S_ISREG(target->st_mode) ||
           !(is_among(target, inputs) || is_among(target, &lasting_inputs)) ||
           FAIL(error, "%s: this file is an input; choose another name for the output", path);
}

bool output_check_path(const char *path, const LoadLog *inputs, OrdError *error)
{
    struct stat target;
    return stat(path, &target) != 0 || check_target(&target, path, inputs, error);
}

static int folder_length(const char *path)
{
    return (int)(path_base_name(path) - path);
}

static char *folder_of(const char *path)
{
    Text folder = {0};
    text_printf(&folder, "%.*s.", folder_length(path), path);
    return folder.items;
}

/* Follows links, also to a file that is not there yet, so that the rename keeps the link. */
static char *real_path(const char *path)
{
    Text end = {0}, whole = {0};
    text_add(&end, path);
    char target[PATH_MAX];
    ssize_t length;
    for (int i = 0; i < MOST_LINKS && (length = readlink(end.items, target, PATH_MAX)) > 0; i++) {
        text_truncate(&end, target[0] == '/' ? 0 : folder_length(end.items));
        text_add_bytes(&end, target, (size_t)length);
    }
    char *folder = folder_of(end.items), *real_folder = realpath(folder, NULL);
    text_printf(&whole, "%s/%s", real_folder ? real_folder : folder, path_base_name(end.items));
    free(folder);
    free(real_folder);
    text_free(&end);
    return whole.items;
}

typedef char *Namer(const char *path, int number);

static char *temporary_name(const char *path, int number)
{
    Text name = {0};
    text_printf(&name, "%.*sorderly-%ld-%d.part", folder_length(path), path, (long)getpid(),
                number);
    return name.items;
}

/* It keeps its ending, so that it opens in the same program. */
static char *partial_name(const char *path, int number)
{
    const char *base = path_base_name(path), *ending = strrchr(base, '.');
    if (!ending || ending == base || strlen(ending) > LONGEST_ENDING)
        ending = base + strlen(base);
    int stem = ending - base > LONGEST_STEM ? LONGEST_STEM : (int)(ending - base);
    Text name = {0};
    text_printf(&name, "%.*s.partial", folder_length(path) + stem, path);
    if (number > 1)
        text_printf(&name, "-%d", number);
    text_add(&name, ending);
    return name.items;
}

typedef struct DescriptorPath {
    char text[32];
} DescriptorPath;

static DescriptorPath descriptor_path(int descriptor)
{
    DescriptorPath path;
    (void)snprintf(path.text, sizeof path.text, "/proc/self/fd/%d", descriptor);
    return path;
}

/* Makes the file under that name, or gives the name to the open one. Fails if the name is taken. */
static bool take_name(OutputFile *file, const char *name)
{
    if (!file->stream) {
        file->stream = fopen(name, "wbxe");
        return file->stream != NULL;
    }
    if (!file->temporary)
        return linkat(AT_FDCWD, descriptor_path(fileno(file->stream)).text, AT_FDCWD, name,
                      AT_SYMLINK_FOLLOW) == 0;
    struct stat taken;
    if (lstat(name, &taken) != 0)
        return rename(file->temporary, name) == 0;
    errno = EEXIST;
    return false;
}

static bool take_unused_name(OutputFile *file, Namer *namer)
{
    for (int number = 1;; number++) {
        char *name = namer(file->path, number);
        if (take_name(file, name)) {
            free(file->temporary);
            file->temporary = name;
            return true;
        }
        free(name);
        if (errno != EEXIST)
            return false;
    }
}

/* Naming it later takes /proc, which a bare chroot lacks. */
static FILE *open_unnamed(const char *path)
{
    char *folder = folder_of(path);
    int descriptor = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, DEFFILEMODE);
    free(folder);
    if (descriptor < 0)
        return NULL;
    FILE *stream =
        access(descriptor_path(descriptor).text, F_OK) == 0 ? fdopen(descriptor, "wb") : NULL;
    if (!stream)
        (void)close(descriptor);
    return stream;
}

/* `replaced` is the file that is there now, if any; its permissions are obeyed and kept. */
static void open_temporary(OutputFile *file, const struct stat *replaced)
{
    if (replaced && access(file->path, W_OK) != 0)
        return;
    file->stream = open_unnamed(file->path);
    if ((file->stream || take_unused_name(file, temporary_name)) && replaced)
        (void)fchmod(fileno(file->stream), replaced->st_mode & ACCESSPERMS);
}

/* The shell opened the file behind it, perhaps to append, so it is not ours to replace. */
static bool names_a_descriptor(const char *path)
{
    return strcmp(path, "/dev/stderr") == 0 || starts_with(path, "/dev/fd/") ||
           starts_with(path, "/proc/self/fd/");
}

bool output_open(OutputFile *file, const char *path, const LoadLog *inputs, OrdError *error)
{
    *file = (OutputFile){0};
    if (!path[0])
        return FAIL(error, "an output has an empty file name");
    bool standard = strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
    path = standard ? "standard output" : path;
    struct stat target;
    bool exists = (standard ? fstat(STDOUT_FILENO, &target) : stat(path, &target)) == 0;
    if (!exists && errno != ENOENT)
        return FAIL(error, "%s: cannot write it: %s", path, strerror(errno));
    if (exists && !check_target(&target, path, inputs, error))
        return false;
    if (exists && !S_ISCHR(target.st_mode))
        *file = (OutputFile){.device = target.st_dev, .inode = target.st_ino};
    file->is_renamed =
        !standard && (!exists || (S_ISREG(target.st_mode) && !names_a_descriptor(path)));
    file->path = file->is_renamed ? real_path(path) : copy_string(path);
    if (file->is_renamed)
        open_temporary(file, exists ? &target : NULL);
    else
        file->stream = standard ? stdout : fopen(path, "abe");
    if (file->stream)
        return true;
    error_set(error, "%s: cannot write it: %s", path, strerror(errno));
    output_discard(file);
    return false;
}

static bool same_name(const char *a, const char *b)
{
    return a && b && strcmp(a, b) == 0;
}

/* Any number of outputs may go to a device such as /dev/null. */
bool output_same_place(const OutputFile *a, const OutputFile *b)
{
    return a->stream && b->stream &&
           (a->stream == b->stream ||
            (a->inode && a->inode == b->inode && a->device == b->device) ||
            (a->is_renamed && same_name(a->path, b->path)) || same_name(a->temporary, b->path) ||
            same_name(a->path, b->temporary));
}

static void note_failure(OutputFile *file, bool failed)
{
    if (failed && !file->failure)
        file->failure = errno ? errno : EIO;
}

void output_show_partial(OutputFile *file)
{
    if (!file->is_renamed || file->shows_partial)
        return;
    file->shows_partial = take_unused_name(file, partial_name);
    note_failure(file, !file->shows_partial);
}

static bool would_replace(const OutputFile *file)
{
    struct stat there;
    return file->is_renamed && stat(file->path, &there) == 0 && there.st_size > 0;
}

bool output_step_aside(OutputFile *file)
{
    if (file->failure || !would_replace(file))
        return false;
    output_show_partial(file);
    if (file->failure)
        return false;
    free(file->path);
    file->path = copy_string(file->temporary);
    return true;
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

void output_flush(OutputFile *file)
{
    note_failure(file, fflush(file->stream) != 0);
}

static void close_stream(OutputFile *file)
{
    note_failure(file, (file->stream == stdout ? fflush(stdout) : fclose(file->stream)) != 0);
    file->stream = NULL;
}

/* All but the rename. What replaces a file must be on the disk first, or a power cut could leave
 * neither; a new file is spared the wait, since a bench writes thousands. */
static void seal(OutputFile *file)
{
    if (!file->stream)
        return;
    output_flush(file);
    if (!file->failure && would_replace(file))
        note_failure(file, fsync(fileno(file->stream)) != 0 && errno != EINVAL);
    if (!file->failure && file->is_renamed && !file->temporary)
        note_failure(file, !take_unused_name(file, temporary_name));
    close_stream(file);
}

static void put_in_place(OutputFile *file)
{
    note_failure(file, file->temporary && rename(file->temporary, file->path) != 0);
    if (!file->failure) {
        free(file->temporary);
        file->temporary = NULL;
    }
}

bool output_commit_pair(OutputFile *file, OutputFile *companion, OrdError *error)
{
    seal(companion);
    seal(file);
    if (!companion->failure && !file->failure)
        put_in_place(companion);
    if (!companion->failure && !file->failure)
        put_in_place(file);
    const OutputFile *last = companion->failure ? companion : file;
    bool whole = !last->failure ||
                 FAIL(error, "%s: cannot write it: %s", last->path, strerror(last->failure));
    output_discard(companion);
    output_discard(file);
    return whole;
}

bool output_commit(OutputFile *file, OrdError *error)
{
    return output_commit_pair(file, &(OutputFile){0}, error);
}

void output_discard(OutputFile *file)
{
    if (file->stream)
        close_stream(file);
    if (file->temporary)
        (void)unlink(file->temporary);
    free(file->temporary);
    free(file->path);
    *file = (OutputFile){0};
}

bool save_text(const Text *text, const char *path, const LoadLog *inputs, OrdError *error)
{
    OutputFile file;
    if (!output_open(&file, path, inputs, error))
        return false;
    output_write(&file, text->items, text->count);
    return output_commit(&file, error);
}
