#include "gui/view/view.h"

#include "gui/view/berths.h"
#include "gui/view/doors.h"
#include "gui/view/estimates.h"
#include "gui/view/lifts.h"
#include "gui/view/loads.h"
#include "gui/view/mapped.h"
#include "gui/view/premises.h"

Pose view_pose(const View *view, Thing thing)
{
    if (view->moving && thing_is(view->chosen, thing.kind, thing.number))
        return view->moved_to;
    if (thing.kind == THING_ROBOT && !view->at_start)
        return play_pose(view->play, thing.number, view->fraction);
    return thing_pose(view_sim(view)->scenario, thing);
}

bool view_shows_obstacle(const View *view, int obstacle)
{
    const Sim *sim = view_sim(view);
    return view->at_start ? sim->scenario->obstacles.items[obstacle].at_start
                          : sim_has_obstacle(sim, obstacle);
}

static const Grid *shown_grid(const View *view, const Scenario *scenario)
{
    return view->floor_grid.cells ? &view->floor_grid : &scenario->maps.items[0];
}

static void cut_out_floor(View *view, const Scenario *scenario, int floor)
{
    Grid *grid = &view->floor_grid;
    grid_free(grid);
    view->shown_floor = floor;
    view->floor.zoom = 0;
    view->labels.count = 0;
    if (scenario->floors.count < 2)
        return;
    *grid = floor_crop(&scenario->floors, floor, &scenario->maps.items[0]);
    grid->origin.at = grid->frame.origin =
        floor_to_world(&scenario->floors, floor, grid->origin.at);
}

void view_open(View *view, const Scenario *scenario)
{
    cut_out_floor(view, scenario, 0);
    view->camera = camera_new(shown_grid(view, scenario),
                              scenario->floors.count < 2 ? INFINITY : 0.45 * FLOOR_GAP);
}

void view_show_floor(View *view, const Scenario *scenario, int floor)
{
    if (floor == view->shown_floor)
        return;
    const Floor *floors = scenario->floors.items;
    Vec shift = vec_sub(floors[floor].offset, floors[view->shown_floor].offset);
    cut_out_floor(view, scenario, floor);
    camera_change_floor(&view->camera, &view->floor_grid, shift);
}

/* What is shaded pixel by pixel must stop short of the next floor. */
static Rect clip_to_floor(const View *view, Painter *painter)
{
    const Camera *camera = &view->camera;
    if (!view->floor_grid.cells)
        return painter->clip;
    Rect floor = {to_screen(camera, camera->frame.origin).x, camera->pane.y,
                  camera->size.x * camera->zoom, camera->pane.h};
    return paint_clip(painter, rect_meet(floor, painter->clip));
}

void view_draw(View *view, Ui *ui)
{
    const Scenario *scenario = view_sim(view)->scenario;
    Painter *painter = &ui->painter;
    floor_draw(&view->floor, painter, &view->camera, shown_grid(view, scenario), &scenario->zones);
    Rect pane = clip_to_floor(view, painter);
    if (!view->at_start && view->layers[LAYER_MAPPED])
        draw_mapped(view, painter);
    paint_clip(painter, pane);
    floor_draw_edge(painter, &view->camera, shown_grid(view, scenario));
    draw_lifts(view, ui);
    draw_zones(view, ui);
    for (int i = 0; i < scenario->obstacles.count; i++)
        if (view_shows_obstacle(view, i))
            draw_obstacle(view, painter, i);
    clip_to_floor(view, painter);
    if (!view->at_start)
        draw_layers(view, painter);
    paint_clip(painter, pane);
    draw_doors(view, painter);
    for (int i = 0; i < scenario->stations.count; i++)
        draw_station(view, painter, i);
    draw_berths(view, ui);
    if (!view->at_start) {
        draw_loads(view, ui);
        draw_goals(view, painter);
    }
    draw_people(view, ui);
    for (int i = 0; i < scenario->robots.count; i++)
        draw_robot(view, painter, i);
    if (!view->at_start)
        draw_estimates(view, painter);
    draw_arms(view, painter);
    draw_charges(view, painter);
    draw_labels(view, ui);
    draw_scale_bar(view, ui);
}

void view_free(View *view)
{
    free(view->floor.pixels.items);
    grid_free(&view->floor_grid);
    workspace_free(&view->work);
    free(view->labels.items);
    free(view->taken.items);
    free(view->places.cells);
}
