#include "base/path.h"

#include "base/letters.h"
#include "base/text.h"

#include <dirent.h>
#include <unistd.h>

const char *path_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool has_drive(const char *path)
{
    return path[0] && path[1] == ':';
}

bool path_is_absolute(const char *path)
{
    return path[0] == '/' || path[0] == '\\' || path[0] == '~' || has_drive(path);
}

static bool differ_only_in_case(const char *a, const char *b)
{
    while (*a && *b)
        if (next_small_letter(&a) != next_small_letter(&b))
            return false;
    return *a == *b;
}

/* Adds to `path`, a folder, the name that it has for `name`. Returns how many there are. */
static int add_entry_like(Text *path, const char *name)
{
    int start = path->count, matches = 0;
    DIR *folder = opendir(start ? path->items : ".");
    text_add(path, name);
    bool exact = !*name || access(path->items, F_OK) == 0;
    for (const struct dirent *entry; !exact && folder && (entry = readdir(folder));) {
        if (differ_only_in_case(entry->d_name, name)) {
            text_truncate(path, start);
            text_add(path, entry->d_name);
            matches++;
        }
    }
    if (folder)
        (void)closedir(folder);
    return exact ? 1 : matches;
}

/* Adds `written` to `path` as the disk spells it. Returns 1 if one file fits, more if several. */
static int add_as_on_disk(Text *path, const char *written)
{
    char *copy = copy_string(written), *rest = copy;
    int matches = 1;
    while (rest && matches == 1) {
        matches = add_entry_like(path, trim(strsep(&rest, "/")));
        text_add(path, rest ? "/" : "");
    }
    free(copy);
    return matches;
}

/* JSON and YAML have already made a form feed of the \f in "maps\floor.yaml". */
static void add_with_slashes(Text *text, const char *path)
{
    static const char escaped[] = "\a\b\t\n\v\f\r\x1b", letters[] = "abtnvfre";
    for (; *path; path++) {
        const char *escape = path[1] ? strchr(escaped, *path) : NULL;
        text_add(text, escape || *path == '\\' ? "/" : "");
        text_add_bytes(text, escape ? &letters[escape - escaped] : path, *path != '\\');
    }
}

char *path_beside(const char *file, const char *path)
{
    size_t folder = path_is_absolute(path) ? 0 : (size_t)(path_base_name(file) - file);
    Text joined = {0}, found = {0};
    text_add_bytes(&joined, file, folder);
    text_add_bytes(&found, file, folder);
    add_with_slashes(&joined, path);
    bool respelt =
        access(joined.items, F_OK) != 0 && add_as_on_disk(&found, joined.items + folder) == 1;
    text_free(respelt ? &joined : &found);
    return respelt ? found.items : joined.items;
}

const char *path_advice(const char *path)
{
    if (has_drive(path) || path[0] == '~')
        return "; a drive letter or ~ means nothing here, so write the path relative to the file "
               "that names it";
    Text found = {0};
    int matches = add_as_on_disk(&found, path);
    text_free(&found);
    return matches > 1 ? "; several names differ from it only in letter case, so write one exactly"
           : matches == 1 ? "; check its letter case and blanks"
                          : "";
}
