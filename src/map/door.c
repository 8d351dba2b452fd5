#include "map/door.h"

#define STOP_ANGLE 1.92
#define LEAST_OPENING 1.0
#define ANGLE_STEP 0.01
#define PROBE_GAP 0.01
#define SWEEP_STEP 0.08

/* The leaf does not catch on its own frame: near the hinge, nor at its tip while it is in the
 * doorway. */
#define JAMB_REACH 0.1
#define HEEL_REACH 0.3
#define IN_DOORWAY 0.6

static bool in_wall(const Grid *grid, Vec point)
{
    Vec cell = grid_from_world(grid, point);
    return grid_solid(grid, floor_int(cell.x), floor_int(cell.y));
}

/* How far from the hinge the leaf first lies in a wall; INFINITY if nowhere. */
static double first_catch(const DoorSpec *door, const Grid *grid, double angle)
{
    Frame leaf = door_leaf_frame(door, angle);
    double from = angle > 0 ? HEEL_REACH : JAMB_REACH;
    double to = door->width - (angle < IN_DOORWAY ? JAMB_REACH : 0);
    for (int i = 0; from + i * PROBE_GAP <= to; i++)
        if (in_wall(grid, frame_to_world(leaf, (Vec){from + i * PROBE_GAP, 0})))
            return from + i * PROBE_GAP;
    return INFINITY;
}

static bool wall_surrounds(const Grid *grid, Vec point)
{
    bool surrounded = true;
    for (int i = 0; i < 16; i++)
        surrounded &= in_wall(grid, vec_add(point, vec_scale(vec_heading(i * PI / 8), JAMB_REACH)));
    return surrounded;
}

static const char *check_doorway(const DoorSpec *door, const Grid *grid, OrdError *error)
{
    if (wall_surrounds(grid, door->hinge)) {
        error_set(error,
                  "(%g, %g) is inside a wall or off the map; put it at one side of a doorway",
                  door->hinge.x, door->hinge.y);
        return "hinge";
    }
    double caught = first_catch(door, grid, 0);
    if (isinf(caught))
        return NULL;
    if (caught > HEEL_REACH) {
        error_set(error, "%g is too wide: the shut leaf meets a wall %.2f m from the hinge",
                  door->width, caught);
        return "width";
    }
    error_set(error,
              "at %g the shut leaf lies in a wall; point it from the hinge across the doorway",
              door->yaw);
    return "yaw";
}

const char *door_fit(DoorSpec *door, const Grid *grid, OrdError *error)
{
    double half = LEAF_THICKNESS / 2;
    door->frame = frame_of((Pose){door->hinge, door->yaw});
    door->sense = door->swing == SWING_CCW ? 1 : -1;
    door->leaf =
        shape_hull((Vec[]){{0, -half}, {door->width, -half}, {door->width, half}, {0, half}}, 4);
    const char *wrong = check_doorway(door, grid, error);
    if (wrong)
        return wrong;
    int steps = 0;
    while (steps * ANGLE_STEP < STOP_ANGLE &&
           isinf(first_catch(door, grid, (steps + 1) * ANGLE_STEP)))
        steps++;
    door->widest = steps * ANGLE_STEP;
    if (door->widest >= LEAST_OPENING)
        return NULL;
    error_set(error,
              "a wall stops the leaf after %.0f°; let it swing the other way, or move the hinge",
              door->widest * 180 / PI);
    return "swing";
}

double door_sweep_distance(const DoorSpec *door, double from, double to, Vec point)
{
    Vec local = door_from_world(door, point), hinge = {0, 0};
    Vec first = vec_scale(vec_heading(from), door->width);
    Vec last = vec_scale(vec_heading(to), door->width);
    if (vec_cross(first, local) > 0 && vec_cross(local, last) > 0)
        return greater(vec_length(local) - door->width, 0);
    return sqrt(lesser(segment_distance_squared(hinge, first, local),
                       segment_distance_squared(hinge, last, local)));
}

double door_sweep_gap(const DoorSpec *door, double from, double to, const Shape *shape, Frame frame,
                      double cap)
{
    double from_centre = door_sweep_distance(door, from, to, frame.origin) - LEAF_THICKNESS / 2;
    if (shape_is_disc(shape) || from_centre <= shape->inscribed ||
        from_centre - shape->circumscribed >= cap)
        return lesser(from_centre - shape->circumscribed, cap);
    int steps = floor_int((to - from) * door->width / SWEEP_STEP) + 1;
    double gap = cap;
    for (int i = 0; i <= steps && gap > 0; i++) {
        Frame leaf = door_leaf_frame(door, from + (to - from) * i / steps);
        gap = lesser(gap, shape_gap(shape, frame, &door->leaf, leaf));
    }
    return gap;
}
