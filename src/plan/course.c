#include "plan/course.h"

#define TRACE_SPACING 0.025

static bool same_twist(Twist a, Twist b)
{
    return a.linear.x == b.linear.x && a.linear.y == b.linear.y && a.turn == b.turn;
}

void course_add(Course *course, Leg leg)
{
    if (course->count > 0 && same_twist(course->items[course->count - 1].arc.twist, leg.arc.twist))
        course->items[course->count - 1].arc.seconds += leg.arc.seconds;
    else
        ARRAY_PUSH(*course, leg);
}

void course_trace(const Leg *legs, int count, Polyline *path)
{
    path->count = 0;
    ARRAY_PUSH(*path, legs[0].from.at);
    for (const Leg *leg = legs; leg < legs + count; leg++) {
        int pieces = floor_int(leg_length(leg) / TRACE_SPACING) + 1;
        for (int i = 1; i <= pieces; i++)
            ARRAY_PUSH(*path, leg_pose(leg, (double)i / pieces).at);
    }
}
