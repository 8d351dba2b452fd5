/* What is under the pointer. */
#include "gui/view/doors.h"

/* How far outside the thing's mark a point on screen is. */
static double distance_outside(const View *view, Thing thing, Vec screen)
{
    if (thing.kind == THING_DOOR)
        return distance_from_door(view, thing.number, screen);
    Vec at = view_pose(view, thing).at;
    double away = vec_distance(to_screen(&view->camera, at), screen);
    if (thing.kind != THING_OBSTACLE)
        return away - (thing.kind == THING_ROBOT
                           ? greater(view_robot_radius(view, thing.number) + 3, GRAB)
                           : GRAB);
    if (!view_shows_obstacle(view, thing.number))
        return INFINITY;
    const Shape *shape = &view_sim(view)->scenario->obstacles.items[thing.number].shape;
    return shape_distance(shape, vec_sub(to_world(&view->camera, screen), at)) * view->camera.zoom -
           3;
}

static Thing nearest_under(const View *view, ThingKind kind, int count, Vec screen)
{
    Thing nearest = NOTHING;
    double least = 0;
    for (int i = 0; i < count; i++) {
        double distance = distance_outside(view, (Thing){kind, i}, screen);
        if (distance < least) {
            nearest = (Thing){kind, i};
            least = distance;
        }
    }
    return nearest;
}

Thing view_thing_at(const View *view, Vec screen)
{
    const Scenario *scenario = view_sim(view)->scenario;
    ARRAY_EACH (label, view->labels)
        if (rect_holds(label->rect, screen))
            return label->thing;
    Thing found = nearest_under(view, THING_ROBOT, scenario->robots.count, screen);
    if (found.kind == THING_NONE)
        found = nearest_under(view, THING_STATION, scenario->stations.count, screen);
    if (found.kind == THING_NONE)
        found = nearest_under(view, THING_OBSTACLE, scenario->obstacles.count, screen);
    if (found.kind == THING_NONE)
        found = nearest_under(view, THING_DOOR, scenario->doors.count, screen);
    return found;
}
