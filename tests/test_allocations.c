/* Once a run has been through its kind of work, stepping allocates nothing in our code. The linker
 * sends our calls to the C library's allocator through here; Chipmunk's are not seen. */
#include "support/testing.h"
#include "support/trial.h"

static int allocations;

/* The linker's names. */
/* NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming, misc-use-int*) */
void *__real_calloc(size_t count, size_t size);
void *__real_reallocarray(void *block, size_t count, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size);

void *__wrap_calloc(size_t count, size_t size)
{
    allocations++;
    return __real_calloc(count, size);
}

void *__wrap_reallocarray(void *block, size_t count, size_t size)
{
    allocations++;
    return __real_reallocarray(block, count, size);
}

void *__wrap_aligned_alloc(size_t alignment, size_t size)
{
    allocations++;
    return __real_aligned_alloc(alignment, size);
}
/* NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming, misc-use-int*) */

#define TWO_ROOMS "'map': {'rooms': [[0, 0, 4, 4], [4, 1.4, 6, 2.6], [6, 0, 10, 4]]}, "

static int allocations_until(Trial *trial, double seconds)
{
    int before = allocations;
    while (trial_time(trial) < seconds)
        sim_step(trial->sim);
    return allocations - before;
}

TEST(wanderers_allocate_nothing)
{
    Trial *trial = trial_new("{" TWO_ROOMS "'robots': [{'behaviour': 'wander', 'pose': [1, 1]}, "
                             "{'behaviour': 'wander', 'pose': [8, 3]}]}");
    assert_true(allocations_until(trial, 30) > 0);
    assert_int_equal(allocations_until(trial, 200), 0);
    trial_free(trial);
}

TEST(robots_that_plan_and_reserve_round_after_round_allocate_nothing)
{
    Trial *trial =
        trial_new("{" TWO_ROOMS "'robots': [{'pose': [1, 1]}, {'pose': [9, 3]}], 'duration': 1800, "
                  "'demand': {'usual': {'load': 1, 'unload': 1}, 'rounds': ["
                  "{'from': [1, 1], 'to': [9, 1], 'every': 60}, {'from': [9, 3], 'to': [1, 3], "
                  "'every': 60}]}}");
    assert_true(allocations_until(trial, 900) > 0);
    int done = trial->sim->board.counts[TASK_DONE];
    assert_int_equal(allocations_until(trial, 1500), 0);
    assert_true(trial->sim->board.counts[TASK_DONE] >= done + 18);
    trial_free(trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wanderers_allocate_nothing),
        cmocka_unit_test(robots_that_plan_and_reserve_round_after_round_allocate_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
