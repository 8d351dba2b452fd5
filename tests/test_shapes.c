/* Geometry, outlines and the drive model. */
#include "base/drive.h"
#include "base/random.h"
#include "base/shape.h"
#include "support/testing.h"

#define EXACT 1e-9

static Vec random_point(Random *random, double reach)
{
    double x = random_between(random, -reach, reach);
    return (Vec){x, random_between(random, -reach, reach)};
}

static Frame random_frame(Random *random, double reach)
{
    Vec at = random_point(random, reach);
    return frame_of((Pose){at, random_between(random, -PI, PI)});
}

TEST(angles_wrap_and_floors_saturate)
{
    assert_near(wrap_angle(1.5 * PI), -PI / 2, EXACT);
    assert_near(wrap_angle(-20 * PI + 1), 1, EXACT);
    assert_int_equal(floor_int(-0.25), -1);
    assert_int_equal(floor_int(-2), -2);
    assert_int_equal(floor_int(1e300), 1000000000);
}

TEST(the_rough_angle_keeps_its_stated_error)
{
    for (int i = -3141; i <= 3141; i++)
        assert_near(vec_rough_angle(vec_scale(vec_heading(i / 1000.0), 3)), i / 1000.0,
                    ROUGH_ANGLE_ERROR);
}

TEST(a_constant_twist_drives_an_arc)
{
    Pose end = pose_advance((Pose){{1, 2}, PI / 2}, (Twist){{1, 0}, 0.5}, PI);
    assert_near(end.at.x, -1, EXACT);
    assert_near(end.at.y, 4, EXACT);
    assert_near(fabs(end.yaw), PI, EXACT);
}

TEST(a_box_has_the_measures_of_its_sides)
{
    Shape box = shape_box(8, 6);
    assert_near(box.inscribed, 3, EXACT);
    assert_near(box.circumscribed, 5, EXACT);
    assert_near(box.half_width, 3, EXACT);
    assert_near(shape_distance(&box, (Vec){7, 7}), 5, EXACT);
    assert_near(shape_distance(&box, (Vec){3.5, 0}), -0.5, EXACT);
}

TEST(a_hull_with_no_area_or_off_centre_has_nothing_inscribed)
{
    assert_near(shape_hull((Vec[]){{-1, -1}, {0, 0}, {1, 1}}, 3).inscribed, 0, 0);
    assert_near(shape_hull((Vec[]){{1, 1}}, 1).inscribed, 0, 0);
    assert_near(shape_hull((Vec[]){{2, -1}, {3, 0}, {2, 1}}, 3).inscribed, -2, EXACT);
}

static bool is_among(Vec point, const Vec *points, int count)
{
    for (int i = 0; i < count; i++)
        if (vec_distance(point, points[i]) == 0)
            return true;
    return false;
}

TEST(a_hull_is_made_of_its_points_and_has_them_all_on_its_left)
{
    Random random = random_stream(1, 0);
    for (int round = 0; round < 300; round++) {
        Vec points[SHAPE_MAX_CORNERS];
        int count = 3 + round % (SHAPE_MAX_CORNERS - 2);
        for (int i = 0; i < count; i++)
            points[i] = random_point(&random, 1);
        Shape hull = shape_hull(points, count);
        assert_in_range(hull.corner_count, 3, count);
        for (int corner = 0; corner < hull.corner_count; corner++) {
            Vec from = hull.corners[corner], edge = vec_sub(shape_next_corner(&hull, corner), from);
            assert_true(is_among(from, points, count));
            for (int i = 0; i < count; i++)
                assert_between(vec_cross(edge, vec_sub(points[i], from)), -EXACT, INFINITY);
        }
    }
}

static Shape random_shape(Random *random)
{
    if (random_below(random, 4) == 0)
        return shape_disc(random_between(random, 0.1, 1));
    Vec points[6] = {{0.1, 0}, {-0.1, 0.1}, {-0.1, -0.1}};
    for (int i = 3; i < 6; i++)
        points[i] = random_point(random, 1);
    return shape_hull(points, 6);
}

/* The least distance to `b` from points spread along the outline of `a`. */
static double sampled_gap(const Shape *a, Frame at_a, const Shape *b, Frame at_b)
{
    enum { SAMPLES = 1800 };
    double least = INFINITY;
    for (int i = 0; i < SAMPLES; i++) {
        Vec point = vec_scale(vec_heading(2 * PI * i / SAMPLES), a->circumscribed);
        if (!shape_is_disc(a)) {
            double along = (double)(i * a->corner_count) / SAMPLES;
            int corner = (int)along;
            point = vec_lerp(a->corners[corner], shape_next_corner(a, corner), along - corner);
        }
        least = lesser(least, shape_distance(b, frame_to_local(at_b, frame_to_world(at_a, point))));
    }
    return least;
}

TEST(the_gap_between_shapes_agrees_with_sampling_their_outlines)
{
    Random random = random_stream(2, 0);
    int overlaps = 0;
    for (int round = 0; round < 400; round++) {
        Shape a = random_shape(&random), b = random_shape(&random);
        Frame at_a = random_frame(&random, 1.2), at_b = random_frame(&random, 1.2);
        double sampled = lesser(sampled_gap(&a, at_a, &b, at_b), sampled_gap(&b, at_b, &a, at_a));
        double gap = shape_gap(&a, at_a, &b, at_b);
        assert_near(greater(gap, 0), greater(sampled, 0), 0.003);
        assert_near(shape_gap(&b, at_b, &a, at_a), gap, EXACT);
        overlaps += gap < 0;
    }
    assert_in_range(overlaps, 50, 350);
}

TEST(crossed_bars_overlap_though_no_corner_is_inside)
{
    Shape bar = shape_box(4, 0.2);
    Frame along = frame_of((Pose){{0, 0}, 0}), across = frame_of((Pose){{0, 0}, PI / 2});
    assert_near(shape_gap(&bar, along, &bar, across), -2.1, EXACT);
}

TEST(a_drive_keeps_its_limits_under_any_commands)
{
    Random random = random_stream(3, 0);
    for (int kind = DRIVE_DIFFERENTIAL; kind <= DRIVE_HOLONOMIC; kind++) {
        Drive drive = {(DriveKind)kind, 1, 0.2, 1.5, 4, 6};
        Twist now = AT_REST, command = AT_REST;
        for (int step = 0; step < 3000; step++) {
            if (step % 30 == 0)
                command = (Twist){random_point(&random, 3), step % 7 - 3};
            Twist next = drive_step(&drive, now, command, 0.025).end;
            assert_between(next.linear.x, -0.2 - EXACT, 1 + EXACT);
            assert_near(next.linear.y, 0, kind == DRIVE_HOLONOMIC ? 1 + EXACT : 0);
            assert_near(next.turn, 0, 1.5 + EXACT);
            assert_near(vec_distance(next.linear, now.linear), 0, 4 * 0.025 + EXACT);
            assert_near(next.turn, now.turn, 6 * 0.025 + EXACT);
            now = next;
        }
    }
}

TEST(braking_covers_the_braking_distance)
{
    Drive drive = {DRIVE_DIFFERENTIAL, 1, 0.2, 1, 0.5, 1};
    Twist now = {{0.93, 0}, 0};
    double covered = 0;
    for (int tick = 0; tick < 19; tick++) {
        DriveStep step = drive_step(&drive, now, AT_REST, TICK);
        covered += step.mean.linear.x * TICK;
        now = step.end;
    }
    assert_true(twist_is_zero(now));
    assert_near(covered, 0.8649, EXACT);
    assert_near(drive_braking_distance(&drive, 0.93), 0.8649, EXACT);
}

TEST(a_time_falls_on_the_first_tick_at_or_after_it)
{
    assert_int_equal(ticks_in(0), 0);
    assert_int_equal(ticks_in(0.1 + 0.2), 3);
    assert_int_equal(ticks_in(0.31), 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(angles_wrap_and_floors_saturate),
        cmocka_unit_test(the_rough_angle_keeps_its_stated_error),
        cmocka_unit_test(a_constant_twist_drives_an_arc),
        cmocka_unit_test(a_box_has_the_measures_of_its_sides),
        cmocka_unit_test(a_hull_with_no_area_or_off_centre_has_nothing_inscribed),
        cmocka_unit_test(a_hull_is_made_of_its_points_and_has_them_all_on_its_left),
        cmocka_unit_test(the_gap_between_shapes_agrees_with_sampling_their_outlines),
        cmocka_unit_test(crossed_bars_overlap_though_no_corner_is_inside),
        cmocka_unit_test(a_drive_keeps_its_limits_under_any_commands),
        cmocka_unit_test(braking_covers_the_braking_distance),
        cmocka_unit_test(a_time_falls_on_the_first_tick_at_or_after_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
