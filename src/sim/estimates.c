#include "sim/estimates.h"

#include "localise/amcl.h"
#include "localise/dead_reckoning.h"
#include "robot/lost.h"
#include "robot/mapping.h"
#include "robot/streams.h"

enum { STREAM_WHEELS, STREAM_ESTIMATOR, STREAMS };

static Random stream_of(const Sim *sim, int robot, int stream)
{
    return random_stream((uint64_t)sim->scenario->seed,
                         ESTIMATE_STREAMS + (uint64_t)robot * STREAMS + (uint64_t)stream);
}

static Estimator *new_amcl(Sim *sim, int number)
{
    const RobotSpec *spec = &sim->specs[number];
    AmclSetup setup = {.field = site_likelihood(&sim->site, spec->known_map),
                       .floors = &sim->scenario->floors,
                       .floor = floor_at(&sim->scenario->floors, spec->start.at),
                       .spec = &spec->localisation,
                       .drive = spec->vehicle.drive.kind,
                       .clearance = spec->vehicle.shape.inscribed,
                       .random = stream_of(sim, number, STREAM_ESTIMATOR)};
    bool known = spec->localisation.amcl.start == AMCL_START_KNOWN;
    return amcl_new(&setup, known ? &sim->robots[number].pose : NULL);
}

static Estimator *new_estimator(Sim *sim, int number)
{
    const RobotSpec *spec = &sim->specs[number];
    switch (spec->localisation.kind) {
    case LOCALISATION_ODOMETRY:
        return dead_reckoning_new(sim->robots[number].pose, spec->vehicle.drive.kind,
                                  &spec->localisation.noise);
    case LOCALISATION_AMCL:
        return new_amcl(sim, number);
    case LOCALISATION_SLAM:
        return mapping_begin(&sim->robots[number]);
    default:
        return NULL;
    }
}

void estimates_start(Sim *sim)
{
    sim->reckonings = NEW_ARRAY(Reckoning, sim->robot_count);
    for (int i = 0; i < sim->robot_count; i++) {
        Estimator *estimator = new_estimator(sim, i);
        if (!estimator)
            continue;
        belief_begin(&sim->robots[i], estimator);
        sim->reckonings[i].slip = stream_of(sim, i, STREAM_WHEELS);
        ARRAY_PUSH(sim->estimating, i);
    }
}

void estimates_brief_traffic(Sim *sim)
{
    ARRAY_EACH (number, sim->estimating) {
        Robot *robot = &sim->robots[*number];
        Reckoning *reckoning = &sim->reckonings[*number];
        bool unlisted = robot_is_lost(robot) && robot_is_free_to_search(robot);
        if (unlisted ? !sim->traffic.movers[*number].absent : reckoning->unlisted)
            traffic_stand_in(&sim->traffic, *number, unlisted ? NULL : robot);
        reckoning->unlisted = unlisted;
    }
}

void estimates_zero_wheels(Sim *sim)
{
    ARRAY_EACH (number, sim->estimating)
        sim->reckonings[*number].before = sim_true_pose(sim, *number);
}

static void measure_error(Sim *sim, int number)
{
    const Robot *robot = &sim->robots[number];
    Reckoning *reckoning = &sim->reckonings[number];
    bool lost = robot_is_lost(robot);
    reckoning->times_lost += lost && !reckoning->was_lost;
    reckoning->lost_ticks += lost;
    reckoning->was_lost = lost;
    if (lost)
        return;
    PoseErrors *errors = &reckoning->errors;
    double error = sim_pose_error(sim, number);
    errors->ticks++;
    errors->sum += error;
    errors->most = greater(errors->most, error);
    errors->yaw_sum += fabs(wrap_angle(robot->pose.yaw - sim_true_pose(sim, number).yaw));
}

void estimates_read_wheels(Sim *sim)
{
    ARRAY_EACH (number, sim->estimating) {
        Robot *robot = &sim->robots[*number];
        Reckoning *reckoning = &sim->reckonings[*number];
        Pose step = step_between(reckoning->before, sim_true_pose(sim, *number));
        belief_move(robot, odometry_measure(step, robot_drive(robot)->kind,
                                            &robot->spec->localisation.noise, &reckoning->slip));
        measure_error(sim, *number);
        double numbers[] = {robot->pose.at.x, robot->pose.at.y, robot->pose.yaw};
        for (int i = 0; i < COUNT_OF(numbers); i++)
            sim->hash = hash_number(sim->hash, numbers[i]);
    }
}

bool estimates_any_searching(const Sim *sim)
{
    ARRAY_EACH (number, sim->estimating)
        if (robot_is_lost(&sim->robots[*number]) &&
            sim->specs[*number].behaviour == BEHAVIOUR_TASKS)
            return true;
    return false;
}
