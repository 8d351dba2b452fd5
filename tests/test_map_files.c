/* ROS map YAML, floor plans and Moving AI maps. */
#include "map/map_file.h"
#include "support/rasters.h"
#include "support/scratch.h"
#include "support/testing.h"

#define USUAL_KEYS "image: floor.pgm\nresolution: 0.05\norigin: [0, 0, 0]\n"
#define OCTILE "type octile\nheight 2\nwidth 4\nmap\n"

/* `warning` is NULL when there should be none. */
static Grid loaded(const char *path, const char *text, const char *warning)
{
    Grid grid = {0};
    LoadLog log = {0};
    OrdError error;
    write_string(path, text);
    if (!grid_load(&grid, path, &log, &error))
        fail_msg("%s", error.message);
    if (warning)
        assert_mentions(text_string(&log.warnings), warning);
    else
        assert_string_equal(text_string(&log.warnings), "");
    load_log_free(&log);
    return grid;
}

static void assert_loads(const char *path, const char *text, const char *cells, const char *warning)
{
    Grid grid = loaded(path, text, warning);
    assert_cells(&grid, cells);
    grid_free(&grid);
}

static void assert_refused(const char *path, const char *text, const char *cause)
{
    Grid grid;
    LoadLog log = {0};
    OrdError error;
    write_string(path, text);
    assert_false(grid_load(&grid, path, &log, &error));
    assert_mentions(error.message, cause);
    load_log_free(&log);
}

/* Greys 102, 153 and 204 are exactly 0.6, 0.4 and 0.2 occupied. */
TEST(a_grey_on_a_threshold_is_occupied_or_free)
{
    write_string("floor.pgm", "P2 6 1 255 102 103 152 153 204 206");
    assert_loads("m.yaml", USUAL_KEYS "occupied_thresh: 0.6\nfree_thresh: 0.4", "100 -1 -1 0 0 0",
                 NULL);
    assert_loads("m.yaml", USUAL_KEYS "occupied_thresh: 0.2\nfree_thresh: 0.1",
                 "100 100 100 100 100 -1", NULL);
    assert_loads("m.yaml", USUAL_KEYS "occupied_thresh: 0.6\nfree_thresh: 0.4\nnegate: true",
                 "0 -1 -1 100 100 100", NULL);
}

TEST(scale_rounds_the_fraction_of_the_way)
{
    write_string("floor.pgm", "P2 6 1 255 51 52 128 200 203 204");
    assert_loads("m.yaml", USUAL_KEYS "mode: scale\noccupied_thresh: 0.8\nfree_thresh: 0.2",
                 "100 99 50 3 1 0", NULL);
}

TEST(scale_with_equal_thresholds_has_nothing_between)
{
    write_string("floor.pgm", "P2 2 1 255 102 103");
    assert_loads("m.yaml", USUAL_KEYS "mode: scale\noccupied_thresh: 0.6\nfree_thresh: 0.6",
                 "100 0", NULL);
}

TEST(raw_takes_0_to_100_as_it_is)
{
    write_string("floor.pgm", "P2 5 1 255 0 37 100 101 255");
    assert_loads("m.yaml", USUAL_KEYS "mode: raw\nnegate: 1", "0 37 100 -1 -1", NULL);
}

TEST(freeing_the_savers_grey_is_warned_of)
{
    write_string("floor.pgm", "P2 3 1 255 205 205 0");
    assert_loads("m.yaml", USUAL_KEYS, "-1 -1 100", NULL);
    assert_loads("m.yaml", USUAL_KEYS "free_thresh: 0.25", "0 0 100",
                 "floor.pgm: free_thresh 0.25 turns 2 cells of grey 205");
    write_string("floor.pgm", "P2 2 1 1 0 1");
    assert_loads("m.yaml", USUAL_KEYS "negate: 1", "0 100", NULL);
}

TEST(the_origin_and_resolution_are_kept)
{
    write_string("floor.pgm", "P2 1 1 255 0");
    Grid grid = loaded("m.yml",
                       "---\r\n# saved\r\nImage: 'floor.pgm'\r\nresolution: 2.5e-1\r\n"
                       "origin:\r\n  - -1.5\r\n  - 2\r\n  - 3.14\r\n",
                       NULL);
    assert_near(grid.resolution, 0.25, 0);
    assert_near(grid.origin.at.x, -1.5, 0);
    assert_near(grid.origin.at.y, 2, 0);
    assert_near(grid.origin.yaw, 3.14, 0);
    assert_near(grid_to_world(&grid, (Vec){4, 0}).x, -2.5, 1e-5);
    grid_free(&grid);
}

TEST(an_absolute_image_that_is_gone_is_sought_beside_the_yaml)
{
    write_string("floor.pgm", "P2 1 1 255 0");
    assert_loads("m.yaml", "image: /gone/floor.pgm\nresolution: 1\norigin: [0, 0, 0]", "100",
                 "m.yaml: image /gone/floor.pgm is gone, so floor.pgm is used instead");
    assert_loads("m.yaml", "image: C:\\gone\\floor.pgm\nresolution: 1\norigin: [0, 0, 0]", "100",
                 "so floor.pgm is used instead");
    assert_refused("m.yaml", "image: gone/floor.pgm\nresolution: 1\norigin: [0, 0, 0]",
                   "m.yaml: line 1: image: gone/floor.pgm: cannot open it");
}

TEST(an_unknown_yaml_key_is_warned_of)
{
    write_string("floor.pgm", "P2 1 1 255 0");
    assert_loads("m.yaml", USUAL_KEYS "negat: 1", "100",
                 "m.yaml: line 4 is ignored: \"negat\" is not a map key; did you mean \"negate\"?");
}

TEST(bad_yaml_gives_the_line_and_the_cause)
{
    static const char *const cases[][2] = {
        {"", "m.yaml: this is not a ROS map"},
        {"- image", "m.yaml: this is not a ROS map"},
        {"image: a\n\tresolution: 1", "m.yaml: line 2, column 1: not valid YAML"},
        {"image: a\norigin: [0, 0, 0]", "m.yaml: \"resolution\" is missing"},
        {"image: a\nresolution: 0\norigin: [0, 0, 0]", "line 2: resolution: \"0\" is not a number"},
        {"image: a\nresolution: 1\norigin: [0, 0]", "line 3: origin: write three numbers"},
        {"image: a\nresolution: 1\norigin: [0, 0, nan]", "line 3: origin: \"nan\" is not a number"},
        {"image: a\nresolution: 1\norigin: [1,5,2,5,0]", "line 3: origin: write three numbers"},
        {"image: a\nresolution: 1\norigin: [0, 0, 0, 1]", "line 3: origin: write three numbers"},
        {"image: a\n resolution: 1", "line 2, column 12: not valid YAML: here or just above"},
        {"image: \"C:\\maps\"", "use / or single quotes"},
        {"image: a\nmode: \1", "line 2, column 7: not valid YAML: control characters"},
        {"image:\nresolution: 1\norigin: [0, 0, 0]", "line 1: image: write the image's path"},
        {"a: [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[", "line 1: this is too large or too deep"},
        {"image: a\nresolution: 1\norigin: &a [*a, *a, *a]",
         "line 3: origin: \"\" is not a number"},
        {USUAL_KEYS "---\n" USUAL_KEYS, "line 4: a second document"},
        {USUAL_KEYS "RESOLUTION: 0.1", "line 4: RESOLUTION: given twice"},
        {USUAL_KEYS "resolution: 0.1", "line 4: resolution: given twice"},
        {USUAL_KEYS "occupied_thresh: 65", "line 4: occupied_thresh: \"65\" is not a number from"},
        {USUAL_KEYS "free_thresh: 0.7", "free_thresh 0.7 is above occupied_thresh 0.65"},
        {USUAL_KEYS "negate: 2", "line 4: negate: \"2\" is not one of its values"},
        {USUAL_KEYS "mode: trinery", "did you mean \"trinary\"?"}};
    write_string("floor.pgm", "P2 1 1 255 0");
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_refused("m.yaml", cases[i][0], cases[i][1]);
    assert_refused("floor.PGM", "P2 1 1 255 0", "floor.PGM: a bare image has no scale");
    assert_refused("floor.pdf", "%PDF-1.7", "floor.pdf: this is a PDF file");
}

TEST(a_floor_plan_has_no_unknown_greys)
{
    write_string("floor.pgm", "P2 4 1 255 0 127 128 205");
    ImageRules rules = floor_plan_rules(0.1, (Pose){{0, 0}, 0});
    Grid grid;
    LoadLog log = {0};
    OrdError error;
    assert_true(grid_load_image(&grid, "floor.pgm", &rules, &log, &error));
    assert_cells(&grid, "100 100 0 0");
    assert_int_equal(log.warnings.count, 0);
    grid_free(&grid);
    load_log_free(&log);
}

TEST(moving_ai_terrain_is_free_or_wall_in_metre_cells)
{
    Grid grid = loaded("m.map", OCTILE ".GS@\nOTW.\n", NULL);
    assert_cells(&grid, "0 0 0 100 / 100 100 100 0");
    Vec top_right = grid_to_world(&grid, (Vec){4, 2});
    assert_near(top_right.x, 4, 0);
    assert_near(top_right.y, 2, 0);
    grid_free(&grid);
    assert_loads("m.MAP",
                 "\xef\xbb\xbfTYPE octile\r\nwidth 2\r\nheight 1\r\n\r\nmap\r\n.@ \r\n\r\n",
                 "0 100", NULL);
    assert_loads("m.map", "Floor 2\n\n" OCTILE " .gs@\notw.", "0 0 0 100 / 100 100 100 0", NULL);
}

TEST(a_bad_moving_ai_map_gives_the_line_and_the_cause)
{
    static const char *const cases[][2] = {
        {"....\n", "m.map: line 1: a Moving AI map starts with"},
        {"type octile\nheight 2.5\n", "m.map: line 2: a Moving AI map starts with"},
        {"type octile\nheight 2\nmap\n", "m.map: line 3: the map is 0 by 2 cells"},
        {"type octile\nheight 1e9\nwidth 2\nmap\n", "over the limit"},
        {OCTILE "....\n", "m.map: line 6: the file ends before"},
        {OCTILE "....\n...\n", "m.map: line 6: the row has 3 cells, and the width is 4"},
        {OCTILE "..x.\n....\n", "m.map: line 5: column 3 is not a terrain"},
        {OCTILE "....\n....\n....\n", "m.map: line 7: there are more rows"}};
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_refused("m.map", cases[i][0], cases[i][1]);
}

TEST(yaml_as_people_type_it)
{
    static const char *const origins[] = {"[-1,5; 2,25; 0]", "[-1,5, 2,25, 0]", "[-1.5;2.25;0]",
                                          "[-1.5,2.25, 0]"};
    write_string("plan.pgm", "P2 2 1 255 0 255");
    for (int i = 0; i < COUNT_OF(origins); i++) {
        Text text = {0};
        text_printf(&text,
                    "Floor 2\n\t\nIMAGE :\u00a0.\\Plan.PGM \nMode: Trinary\t\nNegate: ON\n"
                    "Resolution: 0,25\nOrigin: %s\n---\n",
                    origins[i]);
        Grid grid = loaded("m.yaml", text.items, "m.yaml: \"Floor 2\" is taken for a title");
        assert_cells(&grid, "0 100");
        assert_near(grid.resolution, 0.25, 0);
        assert_near(grid.origin.at.x, -1.5, 0);
        assert_near(grid.origin.at.y, 2.25, 0);
        grid_free(&grid);
        text_free(&text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_grey_on_a_threshold_is_occupied_or_free),
        cmocka_unit_test(scale_rounds_the_fraction_of_the_way),
        cmocka_unit_test(scale_with_equal_thresholds_has_nothing_between),
        cmocka_unit_test(raw_takes_0_to_100_as_it_is),
        cmocka_unit_test(freeing_the_savers_grey_is_warned_of),
        cmocka_unit_test(the_origin_and_resolution_are_kept),
        cmocka_unit_test(an_absolute_image_that_is_gone_is_sought_beside_the_yaml),
        cmocka_unit_test(an_unknown_yaml_key_is_warned_of),
        cmocka_unit_test(bad_yaml_gives_the_line_and_the_cause),
        cmocka_unit_test(a_floor_plan_has_no_unknown_greys),
        cmocka_unit_test(moving_ai_terrain_is_free_or_wall_in_metre_cells),
        cmocka_unit_test(a_bad_moving_ai_map_gives_the_line_and_the_cause),
        cmocka_unit_test(yaml_as_people_type_it),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
