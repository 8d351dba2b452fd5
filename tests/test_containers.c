/* The queues, the crew, buckets, the name index and random streams, each against a plainer way. */
#include "base/buckets.h"
#include "base/crew.h"
#include "base/dial.h"
#include "base/heap.h"
#include "base/name_index.h"
#include "base/random.h"
#include "base/spool.h"
#include "support/testing.h"

#include <stdio.h>

static int least_entry(const HeapEntry *entries, int count)
{
    int least = 0;
    for (int i = 1; i < count; i++)
        if (entries[i].cost < entries[least].cost ||
            (entries[i].cost == entries[least].cost && entries[i].index < entries[least].index))
            least = i;
    return least;
}

TEST(the_heap_gives_the_least_cost_and_then_the_least_index)
{
    enum { PUSHES = 3000 };
    static HeapEntry plain[PUSHES];
    Random random = random_stream(1, 0);
    Heap heap = {0};
    for (int pushes = 0, count = 0; pushes < PUSHES || count > 0;) {
        if (pushes < PUSHES && (count == 0 || random_below(&random, 5) < 3)) {
            uint32_t cost = (uint32_t)random_below(&random, 64) << 26;
            plain[count] = (HeapEntry){cost, random_below(&random, 1000)};
            heap_push(&heap, cost, plain[count++].index);
            pushes++;
        } else {
            int least = least_entry(plain, count);
            HeapEntry popped = heap_pop(&heap);
            assert_int_equal(popped.cost, plain[least].cost);
            assert_int_equal(popped.index, plain[least].index);
            plain[least] = plain[--count];
        }
        assert_int_equal(heap.count, count);
    }
    free(heap.items);
}

TEST(the_dial_gives_the_least_cost_and_then_the_newest)
{
    enum { PUSHES = 3000, LEFT_OVER = 20 };
    static HeapEntry plain[PUSHES];
    Random random = random_stream(2, 0);
    Dial dial = {0};
    for (uint32_t round = 0; round < 3; round++) {
        dial_reset(&dial, round * 50001);
        for (int pushes = 0, count = 0; pushes < PUSHES || count > LEFT_OVER;) {
            if (pushes < PUSHES && (count == 0 || random_below(&random, 100) < 52)) {
                uint32_t rise = (uint32_t)random_below(&random, 8) * (DIAL_SPAN - 1) / 7;
                plain[count] = (HeapEntry){dial.cost + rise, PUSHES - pushes++};
                dial_push(&dial, plain[count].cost, plain[count].index);
                count++;
            } else {
                int least = least_entry(plain, count);
                assert_int_equal(dial_pop(&dial), plain[least].index);
                assert_int_equal(dial.cost, plain[least].cost);
                plain[least] = plain[--count];
            }
        }
    }
    dial_free(&dial);
}

static void count_visit(void *visits, int item, int member)
{
    (void)member;
    ((int *)visits)[item]++;
}

TEST(a_crew_works_on_each_item_once_a_round)
{
    static const int counts[] = {1, 7, 1000};
    for (int size = 1; size <= 5; size++) {
        for (int i = 0; i < COUNT_OF(counts); i++) {
            int visits[1000] = {0};
            Crew *crew = crew_new(size, counts[i]);
            for (int round = 1; round <= 300; round++) {
                crew_run(crew, count_visit, visits);
                for (int item = 0; item < COUNT_OF(visits); item++)
                    assert_int_equal(visits[item], item < counts[i] ? round : 0);
            }
            crew_free(crew);
        }
    }
}

enum { MOST_POINTS = 200 };

/* On a lattice, so that points coincide and lie on the edges of boxes and buckets. */
static Vec lattice_point(Random *random, Vec spacing)
{
    int column = random_below(random, 41) - 20, row = random_below(random, 41) - 20;
    return (Vec){column * spacing.x, row * spacing.y};
}

static int check_search(const Buckets *buckets, Box box, IntArray *found)
{
    int times_found[MOST_POINTS] = {0};
    buckets_find(buckets, box, found);
    ARRAY_EACH (id, *found)
        times_found[*id]++;
    ARRAY_EACH (point, buckets->added)
        assert_int_equal(times_found[point->id], box_contains(box, point->at));
    return found->count;
}

TEST(buckets_find_each_point_in_a_box_once)
{
    static const Vec spacings[] = {{0.25, 0.25}, {0.1, 0}, {0, 0}, {1e5, 0.5}};
    Random random = random_stream(2, 0);
    Buckets buckets = {0};
    IntArray found = {0};
    int total = 0;
    for (int round = 0; round < MOST_POINTS; round++) {
        Vec spacing = spacings[round % COUNT_OF(spacings)];
        buckets_clear(&buckets);
        for (int id = 0; id < round; id++)
            buckets_add(&buckets, lattice_point(&random, spacing), id);
        buckets_sort(&buckets, 0.5);
        for (int search = 0; search < 20; search++) {
            Box corner = box_around(vec_scale(lattice_point(&random, spacing), 2), 0);
            total += check_search(&buckets, box_including(corner, lattice_point(&random, spacing)),
                                  &found);
        }
        assert_int_equal(check_search(&buckets, box_around((Vec){0, 0}, 1e12), &found), round);
        assert_int_equal(check_search(&buckets, box_around((Vec){-1e12, 0}, 1), &found), 0);
    }
    assert_true(total > 10000);
    buckets_free(&buckets);
    free(found.items);
}

TEST(the_name_index_keeps_every_number_as_it_grows)
{
    static char names[1000][24];
    NameIndex index = {0};
    for (int i = 0; i < COUNT_OF(names); i++) {
        (void)snprintf(names[i], sizeof names[i], "robot_%d", i);
        assert_int_equal(name_index_find(&index, names[i]), -1);
        name_index_add(&index, names[i]);
    }
    for (int i = 0; i < COUNT_OF(names); i++)
        assert_int_equal(name_index_find(&index, names[i]), i);
    assert_int_equal(name_index_find(&index, "Robot_7"), -1);
    name_index_add(&index, "robot_7");
    assert_int_equal(name_index_find(&index, "robot_7"), 1000);
    name_index_free(&index);
}

TEST(a_spool_reads_back_what_it_was_given_and_holds_little)
{
    Random random = random_stream(5, 0);
    Spool spool = {0};
    Text whole = {0};
    char bytes[3000];
    for (int round = 1; round <= 600; round++) {
        int count = 1 + random_below(&random, COUNT_OF(bytes));
        for (int i = 0; i < count; i++)
            bytes[i] = (char)random_below(&random, 128);
        spool_add(&spool, bytes, count);
        text_add_bytes(&whole, bytes, (size_t)count);
        int from =
            greater_int(whole.count - 1 - random_below(&random, round % 2 ? 5000 : whole.count), 0);
        count = lesser_int(COUNT_OF(bytes), whole.count - from);
        assert_true(spool_read(&spool, from, bytes, count));
        assert_memory_equal(bytes, whole.items + from, (size_t)count);
        if (round % 75 == 0) {
            spool_truncate(&spool, from);
            text_truncate(&whole, from);
        }
        assert_true(spool_size(&spool) == whole.count && spool.latest.count < 1 << 16);
    }
    char *copy = NULL;
    size_t size = 0;
    OutputFile file = {.stream = open_memstream(&copy, &size)};
    spool_copy(&spool, &file);
    output_discard(&file);
    assert_true(size == (size_t)whole.count && size > 1 << 16);
    assert_memory_equal(copy, whole.items, size);
    free(copy);
    text_free(&whole);
    spool_free(&spool);
}

/* The first outputs of Vigna's splitmix64.c from a state of zero. */
TEST(the_generator_is_splitmix64)
{
    Random random = {0};
    assert_true(random_bits(&random) == 0xe220a8397b1dcdafU);
    assert_true(random_bits(&random) == 0x6e789e6aa1b965f4U);
    assert_true(random_bits(&random) == 0x06c45d188009454fU);
}

TEST(normal_draws_have_unit_spread_and_streams_do_not_correlate)
{
    enum { DRAWS = 100000 };
    Random one = random_stream(1, 2), other = random_stream(2, 1);
    double sum = 0, squares = 0, products = 0;
    for (int i = 0; i < DRAWS; i++) {
        double draw = random_normal(&one);
        sum += draw;
        squares += square(draw);
        products += draw * random_normal(&other);
    }
    assert_near(sum / DRAWS, 0, 0.015);
    assert_near(squares / DRAWS, 1, 0.02);
    assert_near(products / DRAWS, 0, 0.015);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_heap_gives_the_least_cost_and_then_the_least_index),
        cmocka_unit_test(the_dial_gives_the_least_cost_and_then_the_newest),
        cmocka_unit_test(a_crew_works_on_each_item_once_a_round),
        cmocka_unit_test(buckets_find_each_point_in_a_box_once),
        cmocka_unit_test(the_name_index_keeps_every_number_as_it_grows),
        cmocka_unit_test(a_spool_reads_back_what_it_was_given_and_holds_little),
        cmocka_unit_test(the_generator_is_splitmix64),
        cmocka_unit_test(normal_draws_have_unit_spread_and_streams_do_not_correlate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
