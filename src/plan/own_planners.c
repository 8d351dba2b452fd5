#include "plan/own_planners.h"

LoadLog own_planner_files;
