/* Outputs where an unfinished file must have a name, as on NFS or in a chroot with no /proc. */
#include "base/output_file.h"
#include "support/scratch.h"
#include "support/testing.h"

#include <fcntl.h>
#include <glob.h>
#include <unistd.h>

/* Takes the C library's place, to hide /proc. */
int access(const char *name, int type)
{
    return strncmp(name, "/proc/", strlen("/proc/")) == 0 ? -1 : faccessat(AT_FDCWD, name, type, 0);
}

static int count_files(const char *pattern)
{
    glob_t found = {0};
    int count = glob(pattern, 0, NULL, &found) == 0 ? (int)found.gl_pathc : 0;
    globfree(&found);
    return count;
}

static void assert_holds(const char *path, const char *string)
{
    Text text = {0};
    LoadLog log = {0};
    assert_true(read_bytes(path, &text, &log, NULL));
    assert_string_equal(text.items, string);
    load_log_free(&log);
    text_free(&text);
}

static OutputFile begin(const char *path)
{
    OutputFile file;
    assert_true(output_open(&file, path, &(LoadLog){0}, NULL));
    output_write(&file, "new", 3);
    return file;
}

TEST(a_named_temporary_is_gone_once_the_file_is_kept_or_dropped)
{
    write_string("a", "old");
    OutputFile kept = begin("a"), dropped = begin("b");
    assert_int_equal(count_files("orderly-*.part"), 2);
    assert_holds("a", "old");
    assert_true(output_commit(&kept, NULL));
    output_discard(&dropped);
    assert_holds("a", "new");
    assert_int_equal(count_files("orderly-*.part") + count_files("b"), 0);
}

TEST(it_steps_aside_to_a_name_that_is_free)
{
    write_string("t.csv", "old");
    write_string("t.partial.csv", "older");
    OutputFile file = begin("t.csv");
    assert_true(output_step_aside(&file) && output_commit(&file, NULL));
    assert_holds("t.csv", "old");
    assert_holds("t.partial.csv", "older");
    assert_holds("t.partial-2.csv", "new");
    assert_int_equal(count_files("orderly-*.part"), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_named_temporary_is_gone_once_the_file_is_kept_or_dropped),
        cmocka_unit_test(it_steps_aside_to_a_name_that_is_free),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
