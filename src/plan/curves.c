/* Every shortest curve starts and ends on a turning circle. The distance between those circles'
 * centres fixes the pieces in the middle, and the two end arcs then follow from the bearings. All
 * is worked out for a radius of 1 and a first turn to the left; the rest are mirror images. */
#include "plan/curves.h"

#include "base/memory.h"

#define NOTHING 1e-9
enum { RIGHT = -1, STRAIGHT = 0, LEFT = 1 };

typedef struct Piece {
    int side;
    double length; /* negative in reverse; NAN where the word cannot span the distance */
} Piece;

/* What lies between the first arc and the last. */
typedef struct Middle {
    int count;
    Piece pieces[CURVE_MOST_LEGS - 2];
} Middle;

typedef struct Problem {
    Pose goal; /* as seen from the start, in radii, and mirrored if `mirror` is -1 */
    int mirror;
    double radius;
    bool reverses;
} Problem;

static Problem pose_problem(Pose from, Pose to, double radius, int mirror, bool reverses)
{
    Vec at = vec_scale(frame_to_local(frame_of(from), to.at), 1 / radius);
    Pose goal = {{at.x, mirror * at.y}, mirror * (to.yaw - from.yaw)};
    return (Problem){goal, mirror, radius, reverses};
}

/* The same turn within 0..2 pi. Rounding must not make a full circle of no turn. */
static double forward_angle(double angle)
{
    double wrapped = wrap_angle(angle);
    return wrapped < -NOTHING ? wrapped + 2 * PI : wrapped;
}

static void add_piece(Curve *curve, const Problem *problem, Piece piece)
{
    double length = piece.length;
    if (piece.side != STRAIGHT)
        length = problem->reverses ? wrap_angle(length) : forward_angle(length);
    if (fabs(length) <= NOTHING)
        return;
    double gear = copysign(1, length), metres = fabs(length) * problem->radius;
    Twist twist = {{gear, 0}, gear * piece.side * problem->mirror / problem->radius};
    curve->legs[curve->count++] = (Arc){twist, metres};
    curve->length += metres;
}

static Vec circle_centre(Pose pose, int side)
{
    return frame_to_world(frame_of(pose), (Vec){0, side});
}

/* From the centre of the start's left circle to that of the circle at `end`. */
static Vec span_to(Pose end, int side)
{
    return vec_sub(circle_centre(end, side), (Vec){0, LEFT});
}

static void try_word(const Problem *problem, Middle middle, int gear, int last_side, Curve *best)
{
    double least = 0;
    for (int i = 0; i < middle.count; i++)
        least += fabs(middle.pieces[i].length) * problem->radius;
    if (!(least < best->length))
        return;
    Pose end = {{0, 0}, 0};
    for (Piece *piece = middle.pieces; piece < middle.pieces + middle.count; piece++) {
        piece->length *= gear;
        end = pose_advance(end, (Twist){{1, 0}, piece->side}, piece->length);
    }
    Vec wanted = span_to(problem->goal, last_side);
    double first =
        vec_length(wanted) > NOTHING ? vec_angle(vec_unrotate(wanted, span_to(end, last_side))) : 0;
    Curve curve = {0};
    add_piece(&curve, problem, (Piece){LEFT, first});
    for (int i = 0; i < middle.count; i++)
        add_piece(&curve, problem, middle.pieces[i]);
    add_piece(&curve, problem,
              (Piece){last_side, last_side * (problem->goal.yaw - first - end.yaw)});
    if (curve.length < best->length)
        *best = curve;
}

/* The line that crosses between two circles whose centres are `span` apart. */
static double crossing_tangent(double span)
{
    return span > 2 - NOTHING ? sqrt(greater(square(span) - 4, 0)) : NAN;
}

/* Of each list, Dubins needs only the first `forward_count` words. */
static void try_words(const Problem *problem, const Middle *words, int count, int forward_count,
                      int last_side, Curve *best)
{
    for (int i = 0; i < (problem->reverses ? count : forward_count); i++) {
        try_word(problem, words[i], 1, last_side, best);
        if (problem->reverses)
            try_word(problem, words[i], -1, last_side, best);
    }
}

static void try_ending_left(const Problem *problem, Curve *best)
{
    double span = vec_length(span_to(problem->goal, LEFT)), line = crossing_tangent(span) - 2;
    const Middle words[] = {{1, {{STRAIGHT, span}}},
                            {1, {{RIGHT, -2 * asin(span / 4)}}},
                            {2, {{RIGHT, PI / 2}, {STRAIGHT, line}}},
                            {2, {{STRAIGHT, line}, {RIGHT, PI / 2}}}};
    try_words(problem, words, COUNT_OF(words), 2, LEFT, best);
}

static void try_ending_right(const Problem *problem, Curve *best)
{
    double span = vec_length(span_to(problem->goal, RIGHT)), tangent = crossing_tangent(span);
    double about_cusp = acos((2 + span) / 4), between_cusps = acos((20 - square(span)) / 16);
    const Middle words[] = {{1, {{STRAIGHT, tangent}}},
                            {2, {{RIGHT, about_cusp}, {LEFT, -about_cusp}}},
                            {2, {{RIGHT, between_cusps}, {LEFT, between_cusps}}},
                            {2, {{RIGHT, PI / 2}, {STRAIGHT, span - 2}}},
                            {2, {{STRAIGHT, span - 2}, {LEFT, PI / 2}}},
                            {3, {{RIGHT, PI / 2}, {STRAIGHT, tangent - 4}, {LEFT, PI / 2}}}};
    try_words(problem, words, COUNT_OF(words), 1, RIGHT, best);
}

static Curve shortest_curve(Pose from, Pose to, double radius, bool reverses)
{
    Curve best = {.length = INFINITY};
    for (int mirror = 1; mirror >= -1; mirror -= 2) {
        Problem problem = pose_problem(from, to, radius, mirror, reverses);
        try_ending_left(&problem, &best);
        try_ending_right(&problem, &best);
    }
    return best;
}

Curve dubins_curve(Pose from, Pose to, double radius)
{
    return shortest_curve(from, to, radius, false);
}

Curve reeds_shepp_curve(Pose from, Pose to, double radius)
{
    return shortest_curve(from, to, radius, true);
}

Curve curve_to_point(Pose from, Vec to, double radius, int gear)
{
    Curve best = {.length = INFINITY};
    Pose leading = {from.at, gear > 0 ? from.yaw : from.yaw + PI};
    for (int mirror = 1; mirror >= -1; mirror -= 2) {
        Problem problem = pose_problem(leading, (Pose){to, 0}, radius, mirror, false);
        Vec span = vec_sub(problem.goal.at, (Vec){0, LEFT});
        if (vec_length(span) < 1)
            continue;
        double line = sqrt(greater(vec_dot(span, span) - 1, 0));
        Curve curve = {0};
        add_piece(&curve, &problem, (Piece){LEFT, vec_angle(vec_unrotate(span, (Vec){line, -1}))});
        add_piece(&curve, &problem, (Piece){STRAIGHT, line});
        if (curve.length < best.length)
            best = curve;
    }
    for (int i = 0; i < best.count; i++)
        best.legs[i].twist.linear.x = gear;
    return best;
}
