#include "plan/headings.h"

#define FIT_CLEARANCE 0.04
#define LINE_UP_DISTANCE 2.0 /* before a tight place, the robot takes that place's heading */
#define SLIDE_DISTANCE 10.0  /* the longest last stretch that is driven at the final heading */
#define FACE_AHEAD 0.8
#define SLOWEST 0.08
#define BLIND_SPEED 0.2

/* A heading that is fixed, or that follows the route at an offset. */
typedef struct Attitude {
    double angle;
    bool follows_route;
} Attitude;

/* Points begin..end-1 of a route. */
typedef struct Stretch {
    RoutePoint *begin, *end;
} Stretch;

static double heading_at(const RoutePoint *point, Attitude attitude)
{
    return attitude.angle + (attitude.follows_route ? vec_angle(point->direction) : 0);
}

/* The clearance that the attitude lacks, summed along the stretch. */
static double misfit(Stretch stretch, Attitude attitude, const Costmap *costmap, const Shape *shape)
{
    double lacking = 0;
    for (const RoutePoint *point = stretch.begin; point < stretch.end; point++) {
        Frame frame = frame_of((Pose){point->at, heading_at(point, attitude)});
        double clearance = costmap_clearance(costmap, shape, frame, FIT_CLEARANCE);
        lacking += FIT_CLEARANCE - clearance + (clearance <= 0.005);
    }
    return lacking;
}

/* A preferred heading is NAN where there is none. */
static void fit_stretch(Stretch stretch, const double preferred[2], const Costmap *costmap,
                        const Shape *shape)
{
    double middle = vec_angle(stretch.begin[(stretch.end - stretch.begin) / 2].direction);
    Attitude tried[] = {{preferred[0], false}, {preferred[1], false}, {0, true},
                        {middle, false},       {PI / 2, true},        {middle + PI / 2, false}};
    Attitude best = {0, true};
    double least = INFINITY;
    for (int i = 0; i < COUNT_OF(tried) && least > 0; i++) {
        double lacking =
            isnan(tried[i].angle) ? INFINITY : misfit(stretch, tried[i], costmap, shape);
        if (lacking < least - 0.02) {
            least = lacking;
            best = tried[i];
        }
    }
    for (RoutePoint *point = stretch.begin; point < stretch.end; point++)
        point->heading = heading_at(point, best);
}

static bool in_view(const Vehicle *vehicle, double yaw, Vec direction)
{
    return fabs(wrap_angle(vec_angle(direction) - yaw)) <= vehicle->view;
}

static void fit_tight_stretches(Route *route, const Costmap *costmap, const Vehicle *vehicle,
                                double start_yaw, double goal_yaw)
{
    RoutePoint *first = route->points.items, *end = first + route->points.count;
    for (Stretch stretch = {first, first}; stretch.end < end; stretch.begin = stretch.end) {
        while (stretch.end < end && stretch.end->tight == stretch.begin->tight)
            stretch.end++;
        double preferred[] = {stretch.begin == first ? start_yaw : NAN,
                              stretch.end == end ? goal_yaw : NAN};
        if (stretch.begin->tight)
            fit_stretch(stretch, preferred, costmap, &vehicle->shape);
    }
}

/* Returns the last point that is not part of the slide; -1 when the whole route is. */
static int plan_final_slide(Route *route, const Vehicle *vehicle, double start_yaw, double goal_yaw)
{
    int last = route->points.count - 1, index = last;
    double yaw = isnan(goal_yaw) ? start_yaw : goal_yaw;
    RoutePoint *points = route->points.items;
    while (index >= 0 && !points[index].tight && in_view(vehicle, yaw, points[index].direction) &&
           (last - index) * route->spacing <= SLIDE_DISTANCE)
        points[index--].heading = yaw;
    return index < 0 || !isnan(goal_yaw) ? index : last;
}

void plan_headings(Route *route, const Costmap *costmap, const Vehicle *vehicle, double start_yaw,
                   double goal_yaw)
{
    fit_tight_stretches(route, costmap, vehicle, start_yaw, goal_yaw);
    RoutePoint *points = route->points.items;
    int next_tight = -1;
    for (int i = plan_final_slide(route, vehicle, start_yaw, goal_yaw); i >= 0; i--) {
        if (points[i].tight)
            next_tight = i;
        else if (next_tight >= 0 && (next_tight - i) * route->spacing <= LINE_UP_DISTANCE &&
                 (in_view(vehicle, points[next_tight].heading, points[i].direction) ||
                  (next_tight - i) * route->spacing <= FACE_AHEAD))
            points[i].heading = points[next_tight].heading;
        else
            points[i].heading =
                vec_angle(route_point(route, i * route->spacing + FACE_AHEAD / 2)->direction);
    }
}

double blind_speed_limit(const Route *route, double along, const Vehicle *vehicle, double yaw)
{
    const RoutePoint *here = route_point(route, along);
    if (in_view(vehicle, yaw, here->direction))
        return INFINITY;
    return in_view(vehicle, here->heading, here->direction) && !here->tight ? 0 : BLIND_SPEED;
}

double line_up_speed_limit(const Route *route, double along, const Vehicle *vehicle, double yaw)
{
    double limit = INFINITY;
    int last = route_index(route, along + LINE_UP_DISTANCE) + 1;
    for (int i = route_index(route, along); i <= last; i++) {
        const RoutePoint *point = &route->points.items[i];
        if (!point->tight)
            continue;
        double leeway =
            0.5 * (point->room - vehicle->shape.inscribed) / vehicle->shape.circumscribed;
        double to_turn = fabs(wrap_angle(point->heading - yaw)) - greater(leeway, 0.02);
        if (to_turn > 0) {
            double seconds = greater(2 * sqrt(to_turn / vehicle->drive.turn_accel),
                                     1.5 * to_turn / vehicle->drive.max_turn);
            double ahead = i * route->spacing - along;
            limit = lesser(limit, greater(ahead / seconds, to_turn > 0.3 ? 0 : SLOWEST));
        }
    }
    return limit;
}
