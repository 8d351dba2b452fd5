/* The joints are the maker's. The solids are a simple likeness. */
#include "arm/rig.h"

/* clang-format off */

/* `side` is 1 for the left arm and -1 for the right, its mirror image. */
#define PR2_ARM(arm_name, side, pan_low, pan_high, roll_low, roll_high) {                       \
    .name = (arm_name), .lift_travel = 0.33, .lift_speed = 0.013,                               \
    .joint_count = 7, .joints = {                                                               \
        {"shoulder pan", {-0.05, 0.188 * (side), 0.7907}, {0, 0, 1}, pan_low, pan_high, 2.088}, \
        {"shoulder lift",  {0.1, 0, 0},   {0, 1, 0}, -0.5236,   1.3963,    2.082},              \
        {"upper arm roll", {0, 0, 0},     {1, 0, 0}, roll_low,  roll_high, 3.27},               \
        {"elbow flex",     {0.4, 0, 0},   {0, 1, 0}, -2.3213,   0,         3.3},                \
        {"forearm roll",   {0, 0, 0},     {1, 0, 0}, -INFINITY, INFINITY,  3.6},                \
        {"wrist flex",     {0.321, 0, 0}, {0, 1, 0}, -2.18,     0,         3.078},              \
        {"wrist roll",     {0, 0, 0},     {1, 0, 0}, -INFINITY, INFINITY,  3.6}},               \
    .link_count = 5, .links = {                                                                 \
        {0, {{0, 0, 0},    {0.1, 0, 0},   0.08},  0, false}, /* shoulder */                     \
        {2, {{0, 0, 0},    {0.4, 0, 0},   0.065}, 0, false}, /* upper arm */                    \
        {4, {{0, 0, 0},    {0.321, 0, 0}, 0.05},  0, false}, /* forearm */                      \
        {6, {{0, 0, 0},    {0.08, 0, 0},  0.04},  2, false}, /* palm */                         \
        {6, {{0.08, 0, 0}, {0.18, 0, 0},  0.02},  2, true}},                                    \
    .tool = {0.18, 0, 0},                                                                       \
    .folded = {0, {0.32 * (side), 1.37, 1.04 * (side), -2.29, -0.6 * (side), -1.3, 0}}}

/* The parts are the base, the spine and the head. */
const Rig pr2_rig = {
    .arm_count = 2, .arms = {
        [PR2_LEFT]  = PR2_ARM("left",   1, -0.7146, 2.2854, -0.8, 3.9),
        [PR2_RIGHT] = PR2_ARM("right", -1, -2.2854, 0.7146, -3.9, 0.8)},
    .part_count = 3, .parts = {
        {{{{0, 0}, {1, 0}}, {{-0.334, -0.334}, {0.334, 0.334}}, 0,   0.3,  false}, false},
        {{{{0, 0}, {1, 0}}, {{-0.334, -0.16},  {-0.17, 0.16}},  0,   1.1,  false}, true},
        {{{{0, 0}, {1, 0}}, {{-0.2, -0.15},    {0.1, 0.15}},    1.1, 1.33, false}, true}}};

/* clang-format on */
