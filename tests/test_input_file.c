/* Text as people save it, and paths as they write them. */
#include "base/input_file.h"
#include "base/line_reader.h"
#include "support/scratch.h"
#include "support/testing.h"

#include <sys/stat.h>
#include <unistd.h>

#define assert_decodes(literal, wanted, warning) \
    (WRITE_LITERAL("in.txt", literal), check_decodes(wanted, warning))
#define assert_refused(literal, message) \
    (WRITE_LITERAL("in.txt", literal), check_refused("in.txt", message))

static void check_decodes(const char *wanted, const char *warning)
{
    Text text = {0};
    LoadLog log = {0};
    OrdError error;
    assert_true(read_text("in.txt", &text, &log, &error));
    assert_string_equal(text.items, wanted);
    assert_int_equal(text.count, strlen(wanted));
    assert_int_equal(log.warnings.count > 0, warning != NULL);
    if (warning)
        assert_mentions(text_string(&log.warnings), warning);
    load_log_free(&log);
    text_free(&text);
}

static void check_refused(const char *path, const char *message)
{
    Text text = {0};
    LoadLog log = {0};
    OrdError error;
    assert_false(read_text(path, &text, &log, &error));
    assert_string_equal(error.message, message);
    load_log_free(&log);
    text_free(&text);
}

TEST(every_unicode_form_gives_the_same_text)
{
    assert_decodes("z\xc3\xa9\n", "z\u00e9\n", NULL);
    assert_decodes("\xef\xbb\xbfz\xc3\xa9\n", "z\u00e9\n", NULL);
    assert_decodes("\xff\xfez\0\xe9\0\n\0", "z\u00e9\n", NULL);
    assert_decodes("\xfe\xff\0z\0\xe9\0\n", "z\u00e9\n", NULL);
    assert_decodes("z\0\xe9\0\n\0", "z\u00e9\n", NULL);
    assert_decodes("\0z\0\xe9\0\n", "z\u00e9\n", NULL);
    assert_decodes("\xff\xfe\0\0z\0\0\0\xe9\0\0\0", "z\u00e9", NULL);
    assert_decodes("\xff\xfe\x3e\xd8\x16\xdd", "\U0001f916", NULL);
    assert_decodes("", "", NULL);
}

TEST(every_line_end_becomes_a_line_feed)
{
    assert_decodes("x\r\ny\rz\n\r\n\x1a", "x\ny\nz\n\n", NULL);
}

TEST(windows_1252_is_read_with_a_warning)
{
    assert_decodes("x\nz\xe9 \x80", "x\nz\u00e9 \u20ac",
                   "in.txt: line 2 is not UTF-8, so the file was read as Windows-1252");
}

TEST(a_stray_byte_does_not_garble_the_rest)
{
    assert_refused("z\xc3\xa9\n\nz\xe9\n",
                   "in.txt: line 3: a character is not UTF-8; save the file as UTF-8");
}

TEST(what_is_not_text_is_refused)
{
    assert_refused("\x7f"
                   "ELF\2\0",
                   "in.txt: this is not a text file; save it as UTF-8");
    assert_refused(
        "PK\3\4\0\0",
        "in.txt: this is a workbook, document or ZIP archive, not text; save a table as CSV");
    assert_refused("{\\rtf1 lab}", "in.txt: this is rich text; save it as plain text");
    assert_refused("\xff\xfez\0z", "in.txt: this is not a text file; save it as UTF-8");
    check_refused("gone.txt", "gone.txt: cannot open it: No such file or directory");
    check_refused(".", ".: cannot read it: Is a directory");
}

TEST(paths_are_relative_to_the_file_that_holds_them)
{
    static const char *const cases[][3] = {
        {"a/b.json", "c.yaml", "a/c.yaml"},
        {"b.json", "../c.yaml", "../c.yaml"},
        {"a/b.json", "/c.yaml", "/c.yaml"},
        {"a/b.json", "maps\\c.yaml", "a/maps/c.yaml"},
        {"a/b.json", "C:\\c.yaml", "C:/c.yaml"},
        {"a/b.json", "maps\floor\two.yaml", "a/maps/floor/two.yaml"}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        char *path = path_beside(cases[i][0], cases[i][1]);
        assert_string_equal(path, cases[i][2]);
        free(path);
    }
}

TEST(a_path_in_another_letter_case_finds_the_one_file_that_fits)
{
    static const char *const cases[][2] = {{"maps\\\u00c9TAGE.yaml ", "Maps/\u00e9tage.YAML"},
                                           {"Maps/e\u0301tage.YAML", "Maps/\u00e9tage.YAML"},
                                           {"MAPS/a.pgm", "Maps/a.pgm"},
                                           {"Maps/A.pgm", "Maps/A.pgm"},
                                           {"Maps/a.PGM", "Maps/a.PGM"},
                                           {"maps/gone", "maps/gone"}};
    static const char *const files[] = {"Maps/\u00e9tage.YAML", "Maps/a.pgm", "Maps/A.pgm"};
    assert_int_equal(mkdir("Maps", 0700), 0);
    for (int i = 0; i < COUNT_OF(files); i++)
        write_string(files[i], "");
    for (int i = 0; i < COUNT_OF(cases); i++) {
        char *path = path_beside("s.json", cases[i][0]);
        assert_string_equal(path, cases[i][1]);
        free(path);
    }
    assert_mentions(path_advice("Maps/a.PGM"), "several names differ from it only in letter case");
    assert_mentions(path_advice("C:/a.pgm"), "a drive letter");
    check_refused(
        "maps/a.pgm",
        "maps/a.pgm: cannot open it: No such file or directory; check its letter case and blanks");
}

TEST(a_huge_file_is_refused_unread)
{
    write_string("huge", "");
    assert_int_equal(truncate("huge", (off_t)8 << 30), 0);
    LineReader lines;
    LoadLog log = {0};
    OrdError error;
    assert_false(lines_open(&lines, "huge", &log, &error));
    assert_string_equal(error.message, "huge: the file is over the limit of 512 MB");
    assert_int_equal(lines.text.capacity, 0);
    lines_close(&lines);
}

TEST(joined_files_lose_every_byte_order_mark)
{
    assert_decodes("\ufeffx\r\n\ufeffy", "x\ny", NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_unicode_form_gives_the_same_text),
        cmocka_unit_test(every_line_end_becomes_a_line_feed),
        cmocka_unit_test(windows_1252_is_read_with_a_warning),
        cmocka_unit_test(a_stray_byte_does_not_garble_the_rest),
        cmocka_unit_test(what_is_not_text_is_refused),
        cmocka_unit_test(paths_are_relative_to_the_file_that_holds_them),
        cmocka_unit_test(a_path_in_another_letter_case_finds_the_one_file_that_fits),
        cmocka_unit_test(a_huge_file_is_refused_unread),
        cmocka_unit_test(joined_files_lose_every_byte_order_mark),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
