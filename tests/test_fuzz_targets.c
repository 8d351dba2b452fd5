/* A short seeded run of each fuzz target, which also keeps them and their project working. */
#include "fuzz/json_mutation.h"
#include "fuzz/targets.h"
#include "support/scratch.h"
#include "support/testing.h"

enum { TRIES = 30 };

static void damage(Text *text, Random *random)
{
    if (random_below(random, 2) && mutate_json(text, random))
        return;
    int at = random_below(random, text->count);
    if (random_below(random, 3) == 0)
        text_truncate(text, at);
    else
        text->items[at] = (char)random_below(random, 256);
}

TEST(each_takes_its_own_file_and_refuses_damage_with_a_message)
{
    fuzz_lay_out_project();
    for (const FuzzTarget *target = fuzz_targets; target->name; target++) {
        Random random = random_stream(1, (uint64_t)(target - fuzz_targets));
        Text good = fuzz_read(target->file);
        int refused = 0;
        for (int i = 0; i < TRIES; i++) {
            Text bad = {0};
            text_add_bytes(&bad, good.items, (size_t)good.count);
            damage(&bad, &random);
            refused += !fuzz_try(target, bad.items, (size_t)bad.count);
            text_free(&bad);
        }
        if (refused == 0 || !fuzz_try(target, good.items, (size_t)good.count))
            fail_msg("%s refuses nothing, or its own file", target->name);
        text_free(&good);
    }
}

TEST(laying_the_project_out_again_undoes_an_earlier_input)
{
    for (const FuzzTarget *target = fuzz_targets; target->name; target++)
        write_string(target->file, "{");
    fuzz_lay_out_project();
    for (const FuzzTarget *target = fuzz_targets; target->name; target++) {
        Text own = fuzz_read(target->file);
        assert_string_not_equal(own.items, "{");
        text_free(&own);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_takes_its_own_file_and_refuses_damage_with_a_message),
        cmocka_unit_test(laying_the_project_out_again_undoes_an_earlier_input)};
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
