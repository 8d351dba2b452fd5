/* Drives a robot at a wall, and stops it by its lidar. */
#include <math.h>
#include <orderly/orderly.h>
#include <stdio.h>

enum { BEAMS = 181, AHEAD = BEAMS / 2 };

static const char scenario_json[] =
    "{\"map\": {\"rooms\": [[0, 0, 10, 4]]}, \"duration\": 30,"
    " \"robots\": [{\"name\": \"ada\", \"pose\": [2, 2, 0], \"behaviour\": \"external\","
    "              \"lidar\": {\"beams\": 181, \"fov\": 3.14, \"pose\": [0, 0, 0], \"noise\": "
    "0}}]}";

static bool stop_a_metre_short(OrdSim *sim, OrdError *error)
{
    float ranges[BEAMS];
    while (ord_sim_time(sim) < 25) {
        ord_sim_read_scan(sim, 0, ranges, BEAMS);
        OrdTwist twist = {.vx = fmin(0.5 * (ranges[AHEAD] - 1.0), 1)};
        if (!ord_sim_drive(sim, 0, twist, 0.1, error))
            return false;
        ord_sim_step(sim);
    }
    const OrdRobot *robot = ord_sim_robot(sim, 0);
    (void)printf("%s stopped at x = %.1f\n", robot->name, robot->pose.x);
    return true;
}

int main(void)
{
    OrdError error;
    OrdScenario *scenario = ord_scenario_parse(scenario_json, "room", NULL, 0, &error);
    OrdSim *sim = scenario ? ord_sim_new_live(scenario, &error) : NULL;
    bool stopped = sim && stop_a_metre_short(sim, &error);
    if (!stopped)
        (void)fprintf(stderr, "%s\n", error.message);
    ord_sim_free(sim);
    ord_scenario_free(scenario);
    return !stopped;
}
