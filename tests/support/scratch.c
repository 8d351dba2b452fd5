#include "support/scratch.h"

#include "support/testing.h"

#include <dirent.h>
#include <stdio.h>
#include <unistd.h>

static Text folder;

int enter_scratch_folder(void **state)
{
    (void)state;
    const char *parent = getenv("TMPDIR");
    text_printf(&folder, "%s/orderly-test-XXXXXX", parent && parent[0] ? parent : P_tmpdir);
    return mkdtemp(folder.items) ? chdir(folder.items) : -1;
}

int leave_scratch_folder(void **state)
{
    (void)state;
    DIR *listing = opendir(folder.items);
    if (!listing)
        return -1;
    for (const struct dirent *entry; (entry = readdir(listing));)
        (void)unlinkat(dirfd(listing), entry->d_name, 0);
    (void)closedir(listing);
    int status = rmdir(folder.items);
    text_free(&folder);
    return status;
}

void write_bytes(const char *path, const void *bytes, size_t count)
{
    FILE *file = fopen(path, "wb");
    assert_true(file && fwrite(bytes, 1, count, file) == count);
    assert_true(file && fclose(file) == 0);
}

void write_string(const char *path, const char *string)
{
    write_bytes(path, string, strlen(string));
}

void assert_mentions(const char *text, const char *part)
{
    if (!strstr(text, part))
        fail_msg("\"%s\" does not mention \"%s\"", text, part);
}
