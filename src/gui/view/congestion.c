/* The report's heat map, as it stands. */
#include "gui/view/view.h"
#include "io/heat_style.h"

#define OPACITY 0.7

void draw_congestion(const View *view, Painter *painter)
{
    const Sim *sim = view_sim(view);
    HeatScale scale = heat_scale(sim->usage);
    for (int floor = 0; floor < sim->usage->floors.count; floor++) {
        const HeatMap *heat = &sim->usage->floors.items[floor];
        double side = heat->cell_size * view->camera.zoom;
        for (int cell = 0; cell < heat->width * heat->height; cell++) {
            int level = heat_level(&scale, &heat->cells[cell]);
            if (level == 0)
                continue;
            Vec world = floor_to_world(&sim->scenario->floors, floor, heat_cell_centre(heat, cell));
            Vec at = to_screen(&view->camera, world);
            paint_rect(painter, (Rect){at.x - side / 2, at.y - side / 2, side, side},
                       faded(heat_colours[level], OPACITY));
        }
    }
}
