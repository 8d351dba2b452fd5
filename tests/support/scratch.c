#include "support/scratch.h"

#include "support/testing.h"

#include <ftw.h>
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

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place)
{
    (void)facts;
    (void)kind;
    (void)place;
    return remove(path);
}

int leave_scratch_folder(void **state)
{
    (void)state;
    int status = nftw(folder.items, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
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
