#include "gui/view/passage.h"

#include "fleet/reserve/ledger.h"
#include "fleet/wait_log.h"

#define BY_A_WALL 0.35
#define PLACE_MARK 9.0
enum { CELL_NODES = 3, BLOCK_PIXELS = 3, DASH_POINTS = 6, SHADE = 110 };

typedef enum Shade { UNSURVEYED, PLAIN, PARKING, DEAD_END, ONE_LANE, JUNCTION } Shade;

static Shade survey(const DistanceField *field, const Gauge *gauge, Vec at)
{
    static const Shade shades[] = {[PLACE_OPEN] = PARKING,
                                   [PLACE_DEAD_END] = DEAD_END,
                                   [PLACE_ONE_LANE] = ONE_LANE,
                                   [PLACE_JUNCTION] = JUNCTION};
    double spare = field_distance(field, at) - gauge->least_radius;
    if (spare < 0)
        return PLAIN;
    Shade shade = shades[place_kind(&(Costmap){.field = field}, gauge, at, gauge->least_radius)];
    return shade == PARKING && spare > BY_A_WALL ? PLAIN : shade;
}

/* A cell is surveyed when it is first seen. */
static Shade shade_at(PlaceShades *shades, const DistanceField *field, Vec world)
{
    int node = field_square(field, world).node;
    if (node < 0)
        return PLAIN;
    int column = node % field->columns / CELL_NODES, row = node / field->columns / CELL_NODES;
    uint8_t *cell = &shades->cells[row * (field->columns / CELL_NODES + 1) + column];
    if (*cell == UNSURVEYED) {
        Vec middle = vec_scale((Vec){column + 0.5, row + 0.5}, CELL_NODES * field->spacing);
        *cell = (uint8_t)survey(field, &shades->gauge, frame_to_world(field->frame, middle));
    }
    return *cell;
}

static void shade_block(Painter *painter, int x, int y, Tint tint)
{
    for (int row = y; row < lesser_int(y + BLOCK_PIXELS, painter->bounds.y1); row++)
        for (int column = x; column < lesser_int(x + BLOCK_PIXELS, painter->bounds.x1); column++)
            paint_row(painter, row)[column] = mixed(paint_row(painter, row)[column], tint, SHADE);
}

static const DistanceField *fleet_field(const Sim *sim)
{
    for (int i = 0; i < sim->robot_count; i++)
        if (sim->robots[i].spec->behaviour == BEHAVIOUR_TASKS && sim->robots[i].map.keep_out)
            return sim->robots[i].map.keep_out;
    return NULL;
}

static void forget_if_stale(PlaceShades *shades, const DistanceField *field, const Gauge *gauge)
{
    uint64_t key =
        hash_number(hash_number(field_size(field), gauge->least_radius), gauge->most_radius);
    for (size_t node = 0; node < field_size(field); node += field_size(field) / 4096 + 1)
        key = hash_bits(key, field->steps[node]);
    if (shades->cells && key == shades->key)
        return;
    free(shades->cells);
    size_t cells =
        (size_t)(field->columns / CELL_NODES + 1) * (size_t)(field->rows / CELL_NODES + 1);
    *shades = (PlaceShades){key, *gauge, NEW_ARRAY(uint8_t, cells)};
}

void draw_places(View *view, Painter *painter)
{
    static const Tint tints[] = {
        [PARKING] = 0x009e73, [DEAD_END] = 0x56b4e9, [ONE_LANE] = 0xe69f00, [JUNCTION] = 0xcc3311};
    const DistanceField *field = fleet_field(view_sim(view));
    if (!field)
        return;
    forget_if_stale(&view->places, field, &view_sim(view)->traffic.gauge);
    for (int y = painter->bounds.y0; y < painter->bounds.y1; y += BLOCK_PIXELS) {
        for (int x = painter->bounds.x0; x < painter->bounds.x1; x += BLOCK_PIXELS) {
            Vec screen = vec_scale((Vec){x + BLOCK_PIXELS / 2.0, y + BLOCK_PIXELS / 2.0},
                                   1 / painter->scale);
            Shade shade = shade_at(&view->places, field, to_world(&view->camera, screen));
            if (shade != PLAIN)
                shade_block(painter, x, y, tints[shade]);
        }
    }
}

static void draw_ways_aside(const View *view, Painter *painter, int robot)
{
    const Ledger *ledger = view_sim(view)->traffic.ledger;
    const Claim *claim = ledger ? claim_of(ledger, robot) : NULL;
    if (!claim || claim->leg_end == claim_last(claim))
        return;
    for (int i = claim->leg_end; i < claim_last(claim); i += DASH_POINTS)
        paint_link(painter, to_screen(&view->camera, claim_point(claim, i)),
                   to_screen(&view->camera, claim_point(claim, lesser_int(i + DASH_POINTS / 2,
                                                                          claim_last(claim)))),
                   1.5, robot_tint(robot));
    paint_ring(painter, to_screen(&view->camera, claim_point(claim, claim_last(claim))), 4, 1.5,
               robot_tint(robot));
}

void draw_deference(const View *view, Painter *painter, int robot)
{
    const Mover *mover = &view_sim(view)->traffic.movers[robot];
    const Orders *orders = &mover->robot->orders;
    int other = mover_waits(mover)            ? mover->wait.other
                : orders->manner != MANNER_GO ? orders->other
                                              : NOBODY;
    if (view->layers[LAYER_GLOBAL_PLANS])
        draw_ways_aside(view, painter, robot);
    if (mover_waits(mover))
        paint_disc(painter, to_screen(&view->camera, mover->wait.cause.place), PLACE_MARK,
                   faded(robot_tint(robot), 0.3));
    if (other == NOBODY)
        return;
    Vec from = view_place(view, (Thing){THING_ROBOT, robot});
    Vec to = view_place(view, (Thing){THING_ROBOT, other});
    Vec toward = vec_unit(vec_sub(to, from));
    Vec tip = vec_sub(to, vec_scale(toward, view_robot_radius(view, other) + 1));
    paint_dashes(painter, from, tip, 1.6, TINT_INK);
    paint_arrowhead(painter, tip, toward, 8, TINT_INK);
}
