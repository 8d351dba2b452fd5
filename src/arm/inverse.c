#include "arm/inverse.h"

#include "arm/least_squares.h"

enum { MOST_STARTS = 100, MOST_ANSWERS = 4, MOST_STEPS = 40, MOST_STALLS = 3, EASING_ROUNDS = 5 };

#define METRES_PER_RADIAN 0.3 /* weighs a wrong direction against a wrong place */
#define FIRST_EASING_STRIDE 0.5
#define TRACKING_EASING_SPEED 0.6
#define COMFORTABLE_CLEARANCE 0.06
#define CROWDING_WEIGHT 2.0
#define CRAMPED_ANGLE 0.1 /* from a limit */

typedef struct Search {
    const Chain *chain;
    const ArmScene *scene;
    Pose3 goal;
    double low[ARM_MAX_JOINTS], high[ARM_MAX_JOINTS];
} Search;

/* Joints may go as far from `around` as they can in `seconds`. */
static Search search_for(const Chain *chain, const ArmScene *scene, Pose3 goal,
                         const Posture *around, double seconds)
{
    Search search = {.chain = chain, .scene = scene, .goal = goal};
    for (int i = 0; i < chain->joint_count; i++) {
        const Joint *joint = &chain->joints[i];
        search.low[i] = clamp(around->angles[i] - joint->speed * seconds, joint->low, joint->high);
        search.high[i] = clamp(around->angles[i] + joint->speed * seconds, joint->low, joint->high);
    }
    return search;
}

static void take_step(const Search *search, Posture *posture, const double *step, double share)
{
    for (int i = 0; i < search->chain->joint_count; i++)
        posture->angles[i] =
            clamp(posture->angles[i] + step[i] * share, search->low[i], search->high[i]);
}

/* Fills in the Jacobian and the bounds of a step from the posture. */
static void linearise(const Search *search, const Posture *posture, const Skeleton *skeleton,
                      StepProblem *problem)
{
    problem->joint_count = search->chain->joint_count;
    arm_jacobian(search->chain, skeleton, &problem->jacobian);
    for (int i = 0; i < problem->joint_count; i++) {
        for (int row = 3; row < 6; row++)
            problem->jacobian.columns[i][row] *= METRES_PER_RADIAN;
        problem->low[i] = search->low[i] - posture->angles[i];
        problem->high[i] = search->high[i] - posture->angles[i];
    }
}

/* Levenberg-Marquardt, damped by the squared error. It gives up early when it stops gaining, since
 * a new start is then the quicker way, and leaves the best posture that it saw. */
static bool converge(const Search *search, Posture *best)
{
    Posture posture = *best;
    double least = INFINITY;
    for (int steps = 0, stalls = 0; steps < MOST_STEPS && stalls < MOST_STALLS; steps++) {
        Skeleton skeleton;
        arm_forward(search->chain, &posture, &skeleton);
        Vec3 move = vec3_sub(search->goal.at, skeleton.tool.at);
        Vec3 turn = rotation_between(skeleton.tool.axes, search->goal.axes);
        if (vec3_dot(move, move) <= square(ARM_POSITION_TOLERANCE) &&
            vec3_dot(turn, turn) <= square(ARM_ANGLE_TOLERANCE)) {
            *best = posture;
            return true;
        }
        turn = vec3_scale(turn, METRES_PER_RADIAN);
        double miss = vec3_dot(move, move) + vec3_dot(turn, turn);
        stalls = miss < 0.85 * least ? 0 : stalls + 1;
        if (miss < least) {
            least = miss;
            *best = posture;
        }
        StepProblem problem = {.error = {move.x, move.y, move.z, turn.x, turn.y, turn.z},
                               .damping = 0.1 * miss + 1e-7};
        double step[ARM_MAX_JOINTS] = {0};
        linearise(search, &posture, &skeleton, &problem);
        least_squares_step(&problem, step);
        take_step(search, &posture, step, 1);
    }
    return false;
}

/* 0 in the middle of a joint's range, and rising steeply to 1 at a limit. */
static double limit_strain(const Joint *joint, double angle)
{
    if (joint_is_continuous(joint))
        return 0;
    double out = square((2 * angle - joint->low - joint->high) / (joint->high - joint->low));
    return out / (1 + 8 * (1 - out));
}

/* What the spare joints are used to lessen. A posture that is not free is worse than any that is.
 */
static double strain_of(const Search *search, const Posture *posture)
{
    double strain = 0;
    for (int i = 0; i < search->chain->joint_count; i++)
        strain += limit_strain(&search->chain->joints[i], posture->angles[i]);
    if (!search->scene)
        return strain;
    double clearance = arm_clearance(search->scene, posture);
    double crowding = greater(1 - clearance / COMFORTABLE_CLEARANCE, 0);
    return strain + CROWDING_WEIGHT * square(crowding) + (clearance < 0 ? ARM_MAX_JOINTS : 0);
}

/* The unit move that lessens the strain fastest while the tool stays still. False if none does. */
static bool easing_direction(const Search *search, const Posture *posture, double strain,
                             double direction[ARM_MAX_JOINTS])
{
    const double nudge = 1e-6;
    int count = search->chain->joint_count;
    StepProblem problem = {.damping = 1e-9};
    Skeleton skeleton;
    arm_forward(search->chain, posture, &skeleton);
    linearise(search, posture, &skeleton, &problem);
    /* The step is as small as the nudge, so only a joint that is at a bound is held. */
    for (int i = 0; i < count; i++) {
        Posture nudged = *posture;
        nudged.angles[i] += nudge;
        direction[i] = strain - strain_of(search, &nudged);
    }
    least_squares_step(&problem, direction);
    double length = 0;
    for (int i = 0; i < count; i++)
        length += square(direction[i]);
    length = sqrt(length);
    if (length < 0.01 * nudge)
        return false;
    for (int i = 0; i < count; i++)
        direction[i] /= length;
    return true;
}

/* Walks among the postures that reach the goal, toward less strain. */
static void ease(const Search *search, Posture *posture, double stride, int rounds)
{
    double strain = strain_of(search, posture), direction[ARM_MAX_JOINTS] = {0};
    bool moved = true;
    for (int round = 0; round < rounds; round++) {
        if (moved && !easing_direction(search, posture, strain, direction))
            return;
        Posture eased = *posture;
        take_step(search, &eased, direction, stride);
        double eased_strain = converge(search, &eased) ? strain_of(search, &eased) : INFINITY;
        moved = eased_strain < strain;
        if (moved) {
            *posture = eased;
            strain = eased_strain;
        } else {
            stride /= 3;
        }
    }
}

static bool is_free(const Search *search, const Posture *posture)
{
    return !search->scene || arm_clearance(search->scene, posture) >= 0;
}

static bool settle(const Search *search, Posture *posture)
{
    if (!converge(search, posture))
        return false;
    ease(search, posture, FIRST_EASING_STRIDE, EASING_ROUNDS);
    return is_free(search, posture);
}

/* A quick test that passes every goal that can be reached. */
static bool within_reach(const Chain *chain, Pose3 goal, double lift)
{
    double reach = ARM_POSITION_TOLERANCE + ARM_ANGLE_TOLERANCE * vec3_length(chain->tool);
    for (int i = 1; i < chain->joint_count; i++)
        reach += vec3_length(chain->joints[i].offset);
    Vec3 first_joint = vec3_add(chain->joints[0].offset, (Vec3){0, 0, lift});
    return vec3_distance(first_joint, pose3_to_world(goal, vec3_scale(chain->tool, -1))) <= reach;
}

bool arm_solve(const Chain *chain, const ArmScene *scene, Pose3 goal, const Posture *seed,
               Posture *answer)
{
    if (!within_reach(chain, goal, seed->lift))
        return false;
    Search search = search_for(chain, scene, goal, seed, INFINITY);
    Random random = random_stream(0, 0);
    Posture first = *seed, posture = first;
    for (int i = 0; i < chain->joint_count; i++)
        posture.angles[i] = clamp(posture.angles[i], search.low[i], search.high[i]);
    /* An answer near a limit may have a roomier twin that easing cannot get to. */
    int answers = 0;
    double most_room = -1;
    for (int start = 0; start < MOST_STARTS && answers < MOST_ANSWERS && most_room < CRAMPED_ANGLE;
         start++) {
        if (settle(&search, &posture)) {
            answers++;
            double room = arm_room_to_limits(chain, &posture);
            if (room > most_room) {
                most_room = room;
                *answer = arm_unwound(chain, &posture, &first);
            }
        }
        posture = arm_random_posture(chain, &first, &random);
    }
    return answers > 0;
}

bool arm_track(const Chain *chain, const ArmScene *scene, Pose3 goal, const Posture *now,
               double seconds, Posture *next)
{
    Search search = search_for(chain, scene, goal, now, seconds);
    *next = *now;
    if (!converge(&search, next))
        return false;
    ease(&search, next, lesser(TRACKING_EASING_SPEED * seconds, FIRST_EASING_STRIDE), 1);
    return is_free(&search, next);
}
