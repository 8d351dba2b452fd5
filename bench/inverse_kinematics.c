/* Usage: inverse_kinematics
 * How often and how fast each PR2 arm finds a posture for random reachable poses, from its folded
 * posture. A pose is that of a posture drawn evenly within the limits, at a random lift. */
#include "arm/inverse.h"
#include "timing.h"

#include <stdio.h>

enum { POSES = 10000 };

static bool reaches(const Chain *chain, const Posture *posture, Pose3 goal)
{
    Pose3 tool = arm_tool(chain, posture);
    return arm_within_limits(chain, posture) && vec3_distance(tool.at, goal.at) <= 0.001 &&
           vec3_length(rotation_between(tool.axes, goal.axes)) <= 0.01;
}

/* With a scene, the poses are those of free postures and the answers must be free. */
static bool measure(int arm, const ArmScene *scene)
{
    static double times[POSES];
    const Chain *chain = &pr2_rig.arms[arm];
    Random random = random_stream(1, (uint64_t)arm);
    int solved = 0;
    for (int i = 0; i < POSES; i++) {
        Posture seed = arm_folded(chain, random_between(&random, 0, chain->lift_travel));
        Posture drawn, answer;
        do
            drawn = arm_random_posture(chain, &seed, &random);
        while (scene && arm_clearance(scene, &drawn) < 0);
        Pose3 goal = arm_tool(chain, &drawn);
        double start = cpu_seconds();
        bool found = arm_solve(chain, scene, goal, &seed, &answer);
        times[i] = (cpu_seconds() - start) * 1e6;
        solved += found && reaches(chain, &answer, goal);
    }
    sort_doubles(times, POSES);
    printf("%-6s %-10s %5d of %d %10.1f %10.1f %10.1f\n", chain->name, scene ? "own body" : "none",
           solved, POSES, times[POSES / 2], times[POSES * 99 / 100], times[POSES - 1]);
    return solved >= POSES * 995 / 1000;
}

int main(void)
{
    printf("%-6s %-10s %14s %10s %10s %10s\n", "arm", "checks", "solved", "median us", "99% us",
           "worst us");
    bool enough = true;
    for (int arm = 0; arm < pr2_rig.arm_count; arm++) {
        enough &= measure(arm, NULL);
        enough &= measure(arm, &(ArmScene){.rig = &pr2_rig, .arm = arm});
    }
    return !enough;
}
