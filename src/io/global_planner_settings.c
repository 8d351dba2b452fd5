/* The keys that tune a robot's global planner. */
#include "io/sections.h"

enum { MOST_ITERATIONS = 20000000, MOST_MILESTONES = 2000000 };

#define NARROW_SHARE_HELP "of the samples, sought on the middle line of narrow passages"
#define STEP_HELP "the longest branch"
#define GOAL_BIAS_HELP "the share of branches that grow toward the goal"
#define NEIGHBOURS_HELP "the nearest vertices that try in turn to reach a sample within one step"
#define GIVE_UP_HELP "with no path after this many samples, it gives up"
#define HEURISTIC_HELP "above 1 it searches less, and its path may cost that much more"

const Setting theta_star_settings[] = {
    {"heuristic_weight", HEURISTIC_HELP, NUMBER_IN(ThetaSettings, heuristic_weight, 0, 10, "")},
    {0},
};

const Setting hybrid_astar_settings[] = {
    {"turning_radius", "of its tightest arc",
     NUMBER_IN(HybridSettings, turning_radius, 0.05, 50, "m")},
    {"reverse", "Reeds-Shepp curves if the robot can reverse; false keeps to Dubins curves",
     FLAG_IN(HybridSettings, reverse)},
    {"turn_on_spot", "where arcs find no way, it searches again with turns on the spot and slides",
     FLAG_IN(HybridSettings, turn_on_spot)},
    {"cell", "it keeps one pose for each square of this side and each heading",
     NUMBER_IN(HybridSettings, cell, 0.02, 5, "m")},
    {"headings", "in a full circle", WHOLE_IN(HybridSettings, headings, 8, 720)},
    {"reverse_cost", "a metre in reverse counts as this many",
     NUMBER_IN(HybridSettings, reverse_cost, 1, 100, "")},
    {"cusp_cost", "of each change between forward and reverse",
     NUMBER_IN(HybridSettings, cusp_cost, 0, 100, "m")},
    {"turn_cost", "of turning", NUMBER_IN(HybridSettings, turn_cost, 0, 100, "m/rad")},
    {"heuristic_weight", HEURISTIC_HELP, NUMBER_IN(HybridSettings, heuristic_weight, 0, 10, "")},
    {"curve_reach", "within this of the goal it tries to finish with one curve",
     NUMBER_IN(HybridSettings, curve_reach, 0.5, 1000, "m")},
    {"max_expansions", "of each search", WHOLE_IN(HybridSettings, max_expansions, 1, 5000000)},
    {0},
};

const Setting rrt_settings[] = {
    {"step", STEP_HELP, NUMBER_IN(RrtSettings, step, 0.02, 1000, "m")},
    {"goal_bias", GOAL_BIAS_HELP, NUMBER_IN(RrtSettings, goal_bias, 0, 0.9, "")},
    {"neighbours", NEIGHBOURS_HELP, WHOLE_IN(RrtSettings, neighbours, 1, 100)},
    {"narrow_share", NARROW_SHARE_HELP, NUMBER_IN(RrtSettings, sampling.narrow_share, 0, 0.9, "")},
    {"max_iterations", GIVE_UP_HELP,
     WHOLE_IN(RrtSettings, sampling.max_iterations, 1, MOST_ITERATIONS)},
    {0},
};

const Setting rrt_star_settings[] = {
    {"iterations", "spent on bettering the first path",
     WHOLE_IN(RrtStarSettings, iterations, 0, MOST_ITERATIONS)},
    {"rewire_factor", "times the least rewiring radius with which the path tends to the best",
     NUMBER_IN(RrtStarSettings, rewire_factor, 0.1, 10, "")},
    {"step", STEP_HELP, NUMBER_IN(RrtStarSettings, tree.step, 0.02, 1000, "m")},
    {"goal_bias", GOAL_BIAS_HELP, NUMBER_IN(RrtStarSettings, tree.goal_bias, 0, 0.9, "")},
    {"neighbours", NEIGHBOURS_HELP, WHOLE_IN(RrtStarSettings, tree.neighbours, 1, 100)},
    {"narrow_share", NARROW_SHARE_HELP,
     NUMBER_IN(RrtStarSettings, tree.sampling.narrow_share, 0, 0.9, "")},
    {"max_iterations", GIVE_UP_HELP,
     WHOLE_IN(RrtStarSettings, tree.sampling.max_iterations, 1, MOST_ITERATIONS)},
    {0},
};

const Setting prm_settings[] = {
    {"samples", "in the roadmap; more are added until it joins the start to the goal",
     WHOLE_IN(PrmSettings, samples, 0, MOST_MILESTONES)},
    {"neighbours", "the nearest milestones that each new one tries to join",
     WHOLE_IN(PrmSettings, neighbours, 1, 50)},
    {"narrow_share", NARROW_SHARE_HELP, NUMBER_IN(PrmSettings, sampling.narrow_share, 0, 0.9, "")},
    {"max_iterations", "with no path after this many more samples, it gives up",
     WHOLE_IN(PrmSettings, sampling.max_iterations, 1, MOST_MILESTONES)},
    {0},
};
