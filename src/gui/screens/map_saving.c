#include "gui/screens/map_saving.h"

#include "map/ros_saver.h"
#include "sim/mappers.h"

void ask_where_to_save_map(App *app)
{
    if (mappers_any(app_sim(app)))
        file_dialog_open(app, DIALOG_SAVE_MAP);
    else
        toast(app, true, "No robot makes a map. In Set up, make one explore.");
}

bool save_map_to(App *app, const char *path, OrdError *error)
{
    Grid map = mappers_finished_map(app_sim(app), NOBODY);
    bool saved = grid_save_ros(&map, path, &app->sitting->inputs, error);
    grid_free(&map);
    if (saved) {
        dialog_close(app);
        toast(app, false, "Saved %s and its image. A robot can take it as its known_map.",
              path_base_name(path));
    }
    return saved;
}
