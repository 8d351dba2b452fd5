#include "lidar/cell_walk.h"
#include "support/testing.h"
#include "support/trial.h"

#define EXACT 2e-5

typedef struct LidarRig {
    Grid grid;
    PortalMap portals;
    Scene scene;
    LidarSpec spec;
    Beams beams;
    Scan scan;
    LidarScratch scratch;
    Random random;
} LidarRig;

/* Takes over the grid. */
static LidarRig *rig_new(Grid grid, LidarSpec spec)
{
    LidarRig *rig = NEW(LidarRig);
    *rig = (LidarRig){.grid = grid,
                      .spec = spec,
                      .beams = beams_new(spec.beams, spec.fov),
                      .random = random_stream(1, 2)};
    rig->portals = portal_map_build(&rig->grid);
    rig->scene.walls = &rig->portals;
    rig->scan = scan_new(&rig->spec, &rig->beams);
    return rig;
}

static void rig_free(LidarRig *rig)
{
    lidar_scratch_free(&rig->scratch);
    scan_free(&rig->scan);
    beams_free(&rig->beams);
    scene_free(&rig->scene);
    portal_map_free(&rig->portals);
    grid_free(&rig->grid);
    free(rig);
}

static const float *rig_scan(LidarRig *rig, Pose pose)
{
    scene_index(&rig->scene);
    lidar_scan(&rig->scan, frame_of(pose), &rig->scene, NOBODY, &rig->random, &rig->scratch);
    return rig->scan.ranges;
}

static Grid empty_hall(void)
{
    return grid_new(400, 400, 0.05, (Pose){{-10, -10}, 0});
}

/* Specks and bars of wall, with unknown and part-occupied cells that must not stop a beam. */
static Grid random_grid(Random *random)
{
    static const int8_t values[] = {CELL_OCCUPIED, CELL_OCCUPIED, CELL_UNKNOWN, 99};
    Pose origin = {{random_between(random, -50, 50), 20}, 0};
    origin.yaw = random_below(random, 2) ? 0 : random_between(random, -PI, PI);
    int width = 1 + random_below(random, 150), height = 1 + random_below(random, 150);
    Grid grid = grid_new(width, height, random_between(random, 0.03, 0.2), origin);
    for (int marks = random_below(random, width * height / 20 + 1); marks > 0; marks--) {
        int x = random_below(random, width), y = random_below(random, height);
        int dx = random_below(random, 3) - 1, dy = random_below(random, 2);
        int8_t value = values[random_below(random, COUNT_OF(values))];
        for (int left = 1 + random_below(random, 12); left > 0 && grid_holds(&grid, x, y);
             left--, x += dx, y += dy)
            grid_row(&grid, y)[x] = value;
    }
    return grid;
}

static LidarSpec random_spec(Random *random)
{
    int most = random_below(random, 3) ? 800 : 20;
    LidarSpec spec = {.beams = 1 + random_below(random, most)};
    spec.fov = random_below(random, 2) ? 2 * PI : random_between(random, 0.01, 6.28);
    spec.range = random_between(random, 0.5, 15);
    return spec;
}

static Pose random_pose(Random *random, const Grid *grid)
{
    Vec cell = {random_between(random, 0, grid->width), 0};
    cell.y = random_between(random, 0, grid->height);
    return (Pose){grid_to_world(grid, cell), random_between(random, -PI, PI)};
}

static void add_random_bodies(LidarRig *rig, Random *random, Shape *shapes, int count)
{
    for (int i = 0; i < count; i++) {
        double size = random_between(random, 0.05, i == 0 ? 1.5 : 0.4);
        shapes[i] =
            i % 2 ? shape_disc(size) : shape_box(2 * size, random_between(random, 0.05, 0.8));
        ARRAY_PUSH(rig->scene.bodies,
                   (Body){&shapes[i], frame_of(random_pose(random, &rig->grid))});
    }
}

/* Steps along the beam by the distance to the body: slow, and nothing like the kernels. */
static double march_to_body(const Body *body, Vec from, Vec direction, double limit)
{
    double length = 0;
    while (length < limit) {
        Vec local = frame_to_local(body->frame, vec_add(from, vec_scale(direction, length)));
        double distance = shape_distance(body->shape, local);
        if (distance < 1e-9)
            return length;
        length += distance;
    }
    return INFINITY;
}

static double true_range(const LidarRig *rig, Vec from, double angle)
{
    double range = cell_walk_ray(&rig->grid, from, vec_heading(angle), rig->spec.range);
    ARRAY_EACH (body, rig->scene.bodies)
        range = lesser(
            range, march_to_body(body, from, vec_heading(angle), lesser(range, rig->spec.range)));
    return range;
}

/* A beam that grazes something may read as one turned by a millionth of a radian would. */
static void assert_scan_is_exact(LidarRig *rig, Pose pose)
{
    const float *ranges = rig_scan(rig, pose);
    for (int i = 0; i < rig->spec.beams; i++) {
        double angle = pose.yaw + beams_angle(&rig->beams, i),
               truth = true_range(rig, pose.at, angle);
        if (ranges[i] == truth || fabs(ranges[i] - truth) < EXACT)
            continue;
        double left = true_range(rig, pose.at, angle + 1e-6),
               right = true_range(rig, pose.at, angle - 1e-6);
        assert_between(ranges[i], lesser(left, right) - EXACT, greater(left, right) + EXACT);
    }
}

static void assert_units_agree(LidarRig *rig, Pose pose)
{
    size_t size = (size_t)rig->spec.beams * sizeof(float);
    float *best = memcpy(beams_new_floats(rig->beams.padded), rig_scan(rig, pose), size);
    for (int unit = VECTOR_PORTABLE; unit <= VECTOR_AVX512; unit++) {
        if (!vector_unit_available((VectorUnit)unit))
            continue;
        rig->scan.kernels = lidar_kernels_for((VectorUnit)unit);
        assert_memory_equal(rig_scan(rig, pose), best, size);
    }
    free(best);
}

static void try_random_scenes(int scenes, int bodies)
{
    for (int seed = 0; seed < scenes; seed++) {
        Random random = random_stream((uint64_t)seed, (uint64_t)bodies);
        Grid grid = random_grid(&random);
        LidarRig *rig = rig_new(grid, random_spec(&random));
        Shape *shapes = NEW_ARRAY(Shape, bodies);
        add_random_bodies(rig, &random, shapes, bodies);
        for (int i = 0; i < 10; i++) {
            Pose pose = random_pose(&random, &rig->grid);
            assert_scan_is_exact(rig, pose);
            assert_units_agree(rig, pose);
        }
        rig_free(rig);
        free(shapes);
    }
}

TEST(walls_read_as_the_cell_walk_says_on_every_vector_unit)
{
    try_random_scenes(300, 0);
}

TEST(bodies_read_exactly_on_every_vector_unit)
{
    try_random_scenes(80, 8);
}

TEST(the_cell_walk_itself_measures_to_the_face_of_a_cell)
{
    Grid grid = empty_hall();
    grid_row(&grid, 220)[240] = CELL_OCCUPIED; /* x from 2 to 2.05, y from 1 to 1.05 */
    assert_near(cell_walk_ray(&grid, (Vec){0.3, 1.02}, (Vec){1, 0}, 12), 1.7, 1e-9);
    assert_near(cell_walk_ray(&grid, (Vec){2.01, 4}, (Vec){0, -1}, 12), 2.95, 1e-9);
    assert_near(cell_walk_ray(&grid, (Vec){0.01, 0.01}, (Vec){-0.6, 0.8}, 20), 9.99 / 0.8, 1e-9);
    assert_true(isinf(cell_walk_ray(&grid, (Vec){0.3, 1.02}, (Vec){1, 0}, 1.69)));
    grid_free(&grid);
}

/* From cell centres and corners, beams at multiples of 45 degrees pass exactly through corners. */
TEST(no_beam_leaks_between_the_corners_of_a_diagonal_wall)
{
    Grid grid = grid_new(41, 41, 0.25, (Pose){{0, 0}, 0});
    for (int x = 0; x < 41; x++)
        for (int y = 0; y < 41; y++)
            grid_row(&grid, y)[x] = abs(x - 20) + abs(y - 20) == 9 ? CELL_OCCUPIED : CELL_FREE;
    LidarRig *rig = rig_new(grid, (LidarSpec){.beams = 360, .fov = 2 * PI, .range = 20});
    for (int i = 0; i < 16; i++) {
        Pose pose = {{5 + 0.125 * (i & 3), 5 + 0.125 * (i >> 2)}, (i % 8) * PI / 4};
        const float *ranges = rig_scan(rig, pose);
        for (int beam = 0; beam < 360; beam++)
            assert_between(ranges[beam], 1, 2.6);
    }
    rig_free(rig);
}

TEST(beams_point_where_the_interface_says)
{
    Beams fan = beams_new(5, 2), circle = beams_new(4, 6.283);
    assert_near(beams_angle(&fan, 0), -1, 1e-12);
    assert_near(beams_angle(&fan, 4), 1, 1e-12);
    assert_near(beams_angle(&circle, 0), -PI, 1e-12);
    assert_near(beams_angle(&circle, 3), PI / 2, 1e-12);
    beams_free(&fan);
    beams_free(&circle);
}

TEST(too_near_reads_minus_infinity_and_too_far_infinity)
{
    LidarRig *rig = rig_new(empty_hall(),
                            (LidarSpec){.beams = 4, .fov = 2 * PI, .range = 10, .min_range = 0.3});
    const float *ranges = rig_scan(rig, (Pose){{9.8, 3.01}, 0});
    assert_true(ranges[0] == INFINITY && ranges[1] == INFINITY && ranges[2] == -INFINITY);
    assert_near(ranges[3], 6.99, EXACT);
    rig_free(rig);
}

TEST(noise_has_the_stated_spread_and_follows_the_seed)
{
    LidarRig *rig = rig_new(empty_hall(),
                            (LidarSpec){.beams = 20000, .fov = 2 * PI, .range = 30, .noise = 0.02});
    Pose pose = {{0.51, 0.32}, 0.1};
    const float *ranges = rig_scan(rig, pose);
    double sum = 0, squares = 0, first = ranges[7];
    for (int i = 0; i < 20000; i++) {
        double error = ranges[i] - true_range(rig, pose.at, pose.yaw + beams_angle(&rig->beams, i));
        sum += error;
        squares += square(error);
    }
    assert_near(sum / 20000, 0, 0.0005);
    assert_near(sqrt(squares / 20000), 0.02, 0.0005);
    assert_true(rig_scan(rig, pose)[7] != first);
    rig->random = random_stream(1, 2);
    assert_true(rig_scan(rig, pose)[7] == first);
    rig_free(rig);
}

TEST(a_mounted_lidar_sees_a_moving_robot_and_never_its_own)
{
    Trial *trial = trial_new(
        "{'map': {'rooms': [[0, 0, 10, 10]]}, 'robots': ["
        "{'model': 'ridgeback', 'pose': [2, 5, 0], 'lidar': {'beams': 4, 'fov': 6.2832, 'pose': "
        "[0.1, 0.2, 0.5e-3]}},"
        "{'model': 'pmb2', 'pose': [5, 5.2, 0], 'behaviour': 'external'}],"
        "'commands': [{'do': 'drive', 'robot': 'robot_2', 'twist': [1, 0, 0], 'for': 2}]}");
    trial_run_until(trial, 2);
    assert_near(trial_body(trial, 1)->pose.at.x, 6, 1e-9);
    assert_true(trial_step(trial));
    const float *ranges = trial_robot(trial, 0)->scan.ranges;
    assert_near(ranges[0], 2.1, 1e-4);
    assert_near(ranges[1], 5.2, 1e-4);
    assert_near(ranges[2], 6 - 0.27 - 2.1, 1e-4);
    assert_near(ranges[3], 4.8, 1e-4);
    trial_free(trial);
}

TEST(each_lidar_scans_at_its_own_rate)
{
    Trial *trial = trial_new(
        "{'map': {'rooms': [[0, 0, 10, 10]]}, 'duration': 2, 'robots': ["
        "{'model': 'compact', 'pose': [2, 2], 'behaviour': 'wander'},"
        "{'pose': [5, 5], 'lidar': {'rate': 2.5}}, {'pose': [7, 7], 'lidar': {'rate': 15}}]}");
    assert_true(trial_succeeds(trial));
    assert_int_equal(sim_ray_count(trial->sim), 80 * 720 + 5 * 667 + 30 * 667);
    trial_free(trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(walls_read_as_the_cell_walk_says_on_every_vector_unit),
        cmocka_unit_test(bodies_read_exactly_on_every_vector_unit),
        cmocka_unit_test(the_cell_walk_itself_measures_to_the_face_of_a_cell),
        cmocka_unit_test(no_beam_leaks_between_the_corners_of_a_diagonal_wall),
        cmocka_unit_test(beams_point_where_the_interface_says),
        cmocka_unit_test(too_near_reads_minus_infinity_and_too_far_infinity),
        cmocka_unit_test(noise_has_the_stated_spread_and_follows_the_seed),
        cmocka_unit_test(a_mounted_lidar_sees_a_moving_robot_and_never_its_own),
        cmocka_unit_test(each_lidar_scans_at_its_own_rate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
