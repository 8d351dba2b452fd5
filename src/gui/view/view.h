/* The picture of a run on its floor. It only reads the run. */
#pragma once

#include "gui/kit/ui.h"
#include "gui/sitting/play.h"
#include "gui/sitting/things.h"
#include "gui/view/floor.h"

typedef enum Layer {
    LAYER_SCANS,
    LAYER_COSTMAP,
    LAYER_GLOBAL_PLANS,
    LAYER_LOCAL_PLANS,
    LAYER_TRAILS,
    LAYER_CONTACTS,
    LAYER_PLACES,
    LAYER_CONGESTION,
    LAYER_MAPPED,
    LAYER_COUNT
} Layer;

typedef struct Label {
    Rect rect;
    Thing thing;
} Label;

/* The kinds of place that have been worked out for showing. */
typedef struct PlaceShades {
    uint64_t key; /* of the floor and the fleet that they are for */
    Gauge gauge;
    uint8_t *cells;
} PlaceShades;

typedef struct View {
    Camera camera;
    bool layers[LAYER_COUNT];

    /* What to show, set before each frame. */
    const Play *play;
    double fraction; /* of the last step */
    bool at_start;   /* the set-up, and not the run */
    Thing chosen, hovered;
    bool moving; /* the chosen thing is being dragged, and is at `moved_to` */
    Pose moved_to;

    int shown_floor;
    Grid floor_grid; /* its part of the world; no cells for a scenario with `map` alone */
    FloorImage floor;
    PlaceShades places;
    Workspace work;
    ARRAY(Label) labels;
    ARRAY(uint8_t) taken; /* a coarse grid of the places that no label may cover */
} View;

#define AURA 6.0  /* round a chosen robot */
#define GRAB 10.0 /* how near the pointer must come to a small thing */
#define STATION_MARK 4.5
#define STATION_HEADING_ZOOM 24.0 /* from which stations show their headings */

enum { TINT_OBSTACLE = 0x8c6d46 };

/* Shows all of the first floor. */
void view_open(View *view, const Scenario *scenario);
void view_show_floor(View *view, const Scenario *scenario, int floor);

void view_draw(View *view, Ui *ui);
void view_free(View *view);

/* As last drawn. A label counts as its thing. */
Thing view_thing_at(const View *view, Vec screen);

Pose view_pose(const View *view, Thing thing);

/* How far a robot's mark reaches on screen. */
double view_robot_radius(const View *view, int robot);
bool view_shows_obstacle(const View *view, int obstacle);

void draw_shape(const View *view, Painter *painter, const Shape *shape, Pose pose, double grown,
                Tint tint);
void draw_goal(const View *view, Painter *painter, Pose goal, Tint tint);

/* The parts of view_draw. */
void draw_station(const View *view, Painter *painter, int number);
void draw_obstacle(const View *view, Painter *painter, int number);
void draw_robot(const View *view, Painter *painter, int number);
void draw_goals(const View *view, Painter *painter);
void draw_layers(View *view, Painter *painter);
void draw_congestion(const View *view, Painter *painter);
void draw_labels(View *view, Ui *ui);
void draw_scale_bar(const View *view, Ui *ui);
Rect scale_bar_place(const View *view);

Tint robot_tint(int robot);

static inline const Sim *view_sim(const View *view)
{
    return view->play->sim;
}

/* On screen. */
static inline Vec view_place(const View *view, Thing thing)
{
    return to_screen(&view->camera, view_pose(view, thing).at);
}

static inline bool view_marks(const View *view, ThingKind kind, int number)
{
    return thing_is(view->chosen, kind, number) || thing_is(view->hovered, kind, number);
}

static inline Vec world_under_pixel(const View *view, const Painter *painter, int x, int y)
{
    return to_world(&view->camera, vec_scale((Vec){x + 0.5, y + 0.5}, 1 / painter->scale));
}
