/* Saving the map that the run's robots have made so far. */
#pragma once

#include "gui/screens/screens.h"

void ask_where_to_save_map(App *app);
bool save_map_to(App *app, const char *path, OrdError *error);
