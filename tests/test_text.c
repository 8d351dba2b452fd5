/* Numbers as text, UTF-8, and suggestions for mistyped names. */
#include "base/random.h"
#include "base/suggest.h"
#include "support/testing.h"

#include <stdio.h>

TEST(numbers_are_read_as_people_write_them)
{
    static const struct {
        const char *text;
        double value;
    } cases[] = {{"0", 0},     {"-2.5", -2.5},     {"+7", 7},    {".5", 0.5},          {"5.", 5},
                 {"1e3", 1e3}, {"1.5E-2", 1.5E-2}, {"2,5", 2.5}, {"\u22123.25", -3.25}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        double value = NAN;
        assert_true(parse_number(cases[i].text, &value));
        assert_near(value, cases[i].value, 0);
    }
}

TEST(what_is_not_one_finite_number_is_refused)
{
    static const char *const cases[] = {"",    "-",   ".",    "e",     "1e",      "1 2", " 1",
                                        "nan", "inf", "0x10", "1e999", "1,200.5", "3m",  "3.5-"};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        double value;
        if (parse_number(cases[i], &value))
            fail_msg("\"%s\" was read as %g", cases[i], value);
    }
}

TEST(any_double_reads_back_as_itself)
{
    Random random = random_stream(1, 0);
    Text text = {0};
    for (int i = 0; i < 5000; i++) {
        double fraction = random_between(&random, -1, 1), read = NAN;
        double value = ldexp(fraction, random_below(&random, 2000) - 1000);
        text_truncate(&text, 0);
        text_add_number(&text, value);
        assert_true(parse_number(text.items, &read));
        assert_near(read, value, 0);
    }
    text_free(&text);
}

TEST(numbers_are_written_short_and_with_no_minus_zero)
{
    static const double values[] = {0.1, -0.0, 12, 0.1 + 0.2, 1e21};
    Text text = {0};
    for (int i = 0; i < COUNT_OF(values); i++) {
        text_add_number(&text, values[i]);
        text_add(&text, " ");
    }
    text_add_fixed(&text, -0.000004, 5);
    text_add(&text, " ");
    text_add_fixed(&text, -9.999996, 5);
    assert_string_equal(text.items, "0.1 0 12 0.30000000000000004 1e+21 0.00000 -10.00000");
    text_free(&text);
}

TEST(fixed_decimals_agree_with_printf)
{
    Random random = random_stream(2, 0);
    Text text = {0};
    for (int i = 0; i < 5000; i++) {
        int decimals = 1 + i % 6;
        double value = random_between(&random, 0.1, 1000) * (i % 7 ? 1 : -1);
        char wanted[32];
        (void)snprintf(wanted, sizeof wanted, "%.*f", decimals, value);
        text_truncate(&text, 0);
        text_add_fixed(&text, value, decimals);
        assert_string_equal(text.items, wanted);
    }
    text_free(&text);
}

TEST(trimming_takes_blanks_and_no_break_spaces_but_not_letters)
{
    char padded[] = " \t\u00a0ward 3\u00a0 ", blank[] = " \u00a0", accented[] = "voil\u00e0";
    assert_string_equal(trim(padded), "ward 3");
    assert_string_equal(trim(blank), "");
    assert_string_equal(trim(accented), "voil\u00e0");
}

TEST(lines_keep_empty_ones_and_need_no_last_end)
{
    char text[] = "a\n\nb", *rest = text;
    assert_string_equal(next_line(&rest), "a");
    assert_string_equal(next_line(&rest), "");
    assert_string_equal(next_line(&rest), "b");
    assert_null(next_line(&rest));
}

TEST(utf8_of_every_length_is_decoded)
{
    static const int wanted[] = {'a', 0xe9, 0x75c5, 0x1f916, 0x10ffff, 0};
    const char *at = "a\u00e9\u75c5\U0001f916\xf4\x8f\xbf\xbf";
    for (int i = 0; i < COUNT_OF(wanted); i++)
        assert_int_equal(next_code_point(&at), wanted[i]);
}

TEST(bad_utf8_moves_on_one_byte)
{
    static const char *const cases[] = {"\x80",         "\xc3",         "\xc0\xaf",
                                        "\xe0\x80\xaf", "\xed\xa0\x80", "\xf4\x90\x80\x80",
                                        "\xe7\x97",     "\xff"};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const char *at = cases[i];
        assert_int_equal(next_code_point(&at), -1);
        assert_ptr_equal(at, cases[i] + 1);
    }
}

TEST(a_wrong_name_gets_the_nearest_or_the_list)
{
    static const char *const names[] = {"dwa", "pursuit", "theta_star", NULL};
    static const char *const cases[][2] = {
        {"daw", "\"daw\" is not a planner; did you mean \"dwa\"?"},
        {"persuit", "\"persuit\" is not a planner; did you mean \"pursuit\"?"},
        {"theta", "\"theta\" is not a planner; did you mean \"theta_star\"?"},
        {"magic", "\"magic\" is not a planner; choose from dwa, pursuit, theta_star"}};
    OrdError error;
    assert_int_equal(choose_name(names, "PURSUIT", "a planner", &error), 1);
    assert_int_equal(choose_name(names, " Dwa ", "a planner", &error), 0);
    assert_int_equal(choose_name(names, "dwa 2", "a planner", &error), -1);
    for (int i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(choose_name(names, cases[i][0], "a planner", &error), -1);
        assert_string_equal(error.message, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_read_as_people_write_them),
        cmocka_unit_test(what_is_not_one_finite_number_is_refused),
        cmocka_unit_test(any_double_reads_back_as_itself),
        cmocka_unit_test(numbers_are_written_short_and_with_no_minus_zero),
        cmocka_unit_test(fixed_decimals_agree_with_printf),
        cmocka_unit_test(trimming_takes_blanks_and_no_break_spaces_but_not_letters),
        cmocka_unit_test(lines_keep_empty_ones_and_need_no_last_end),
        cmocka_unit_test(utf8_of_every_length_is_decoded),
        cmocka_unit_test(bad_utf8_moves_on_one_byte),
        cmocka_unit_test(a_wrong_name_gets_the_nearest_or_the_list),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
