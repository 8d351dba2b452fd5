/* Loads, deliveries and people follow a new name. */
#include "gui/sitting/edits.h"
#include "support/scratch.h"
#include "support/testing.h"
#include "support/trial.h"

static void assert_edit(cJSON *edited, const char *first, const char *second)
{
    Text text = {0};
    json_print(&text, edited);
    assert_mentions(text.items, first);
    assert_mentions(text.items, second);
    text_free(&text);
    cJSON_Delete(edited);
}

static void assert_renamed(const Trial *trial, Thing thing, const char *first, const char *second)
{
    assert_edit(edit_rename(&trial->document, thing, "new"), first, second);
}

TEST(carriers_and_both_ends_of_a_trip_follow_a_new_name)
{
    Trial *trial = trial_new(
        "{'map': {'rooms': [[0, 0, 9, 9]]}, 'stations': {'ward': [5, 5]}, 'robots': [{'name': 'a', "
        "'model': 'triorb', 'pose': [2, 2]}, {'name': 'b', 'model': 'triorb', 'pose': [3, 2]}], "
        "'tasks': [{'type': 'deliver', 'from': 'ward', 'to': [1, 1]}, {'type': 'carry', 'to': "
        "'ward', 'carriers': ['a', 'b']}, {'type': 'carry', 'job': {'robots': ['b', 'a'], 'route': "
        "[4, 4, 0, 1, 1, 1]}}]}");
    assert_renamed(trial, (Thing){THING_ROBOT, 0}, "[\"new\", \"b\"]", "[\"b\", \"new\"]");
    assert_renamed(trial, (Thing){THING_STATION, 0}, "\"from\": \"new\"", "\"to\": \"new\"");
    trial_free(trial);
}

TEST(routes_and_muster_places_follow_a_station_that_is_renamed_or_deleted)
{
    Trial *trial = trial_new("{'map': {'rooms': [[0, 0, 9, 9]]}, 'stations': {'ward': [5, 5]}, "
                             "'people': [{'route': [[1, 1], 'ward']}], 'muster': ['ward']}");
    Thing ward = {THING_STATION, 0};
    assert_renamed(trial, ward, "[[1, 1], \"new\"]", "[\"new\"]");
    assert_edit(edit_delete(&trial->document, ward), "[[1, 1], [5, 5]]", "[[5, 5]]");
    trial_free(trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(carriers_and_both_ends_of_a_trip_follow_a_new_name),
        cmocka_unit_test(routes_and_muster_places_follow_a_station_that_is_renamed_or_deleted)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
