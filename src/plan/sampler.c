#include "plan/sampler.h"

#include "plan/sight.h"

#define NARROW 0.25 /* a passage with less than this to spare on each side */
enum { MOST_DRAWS = 30, MOST_NARROW_DRAWS = 12, RIDGE_HALVINGS = 4 };
enum { ITERATIONS_BEFORE_DOUBT = 5000 };

Sampler sampler_new(const GlobalRequest *request, const SamplingSettings *settings,
                    PlanScratch *scratch)
{
    const DistanceField *field = scratch->costmap.field;
    /* No path within the cost limit leaves this square. */
    Vec middle = field_from_world(field, vec_lerp(request->start.at, request->goal.at, 0.5));
    Box near = box_around(middle, request->cost_limit / 2 * field->per_metre);
    Box bounds = {{greater(near.low.x, 0), greater(near.low.y, 0)},
                  {lesser(near.high.x, field->columns - 1), lesser(near.high.y, field->rows - 1)}};
    return (Sampler){
        .request = request, .settings = settings, .scratch = scratch, .bounds = bounds};
}

/* Sampling can never show that there is no path. So once it has gone on for a while, a grid search
 * is asked whether there is one, and nothing more: its path is not used. */
bool sampler_persists(Sampler *sampler)
{
    if (++sampler->iterations > sampler->settings->max_iterations)
        return false;
    return sampler->iterations != ITERATIONS_BEFORE_DOUBT ||
           astar_plan(sampler->request, sampler->scratch);
}

static Vec draw_anywhere(const Sampler *sampler)
{
    const DistanceField *field = sampler->scratch->costmap.field;
    Random *random = sampler->request->random;
    double x = random_between(random, sampler->bounds.low.x, sampler->bounds.high.x);
    double y = random_between(random, sampler->bounds.low.y, sampler->bounds.high.y);
    return frame_to_world(field->frame, vec_scale((Vec){x, y}, field->spacing));
}

static Vec away_from_walls(const Costmap *costmap, Vec at, double distance)
{
    double probe = costmap->field->spacing / 2;
    return vec_unit((Vec){costmap_distance(costmap, (Vec){at.x + probe, at.y}) - distance,
                          costmap_distance(costmap, (Vec){at.x, at.y + probe}) - distance});
}

/* Moves a place straight away from its nearest wall until another is as near, as medial-axis
 * sampling does (Wilmarth, Amato and Stiller, 1999). False if that is not in a narrow passage. */
static bool retract_into_passage(const Costmap *costmap, Vec *place)
{
    double distance = costmap_distance(costmap, *place);
    double low = 0, high = costmap->inscribed + NARROW - distance;
    if (distance <= 0 || high <= 0)
        return false;
    Vec away = away_from_walls(costmap, *place, distance);
    for (int i = 0; i <= RIDGE_HALVINGS; i++) {
        double tried = i == 0 ? high : (low + high) / 2;
        double gained =
            costmap_distance(costmap, vec_add(*place, vec_scale(away, tried))) - distance;
        bool past_ridge = gained < 0.9 * tried;
        if (i == 0 && !past_ridge)
            return false;
        *(past_ridge ? &high : &low) = tried;
    }
    *place = vec_add(*place, vec_scale(away, low));
    return sight_fits(costmap, *place);
}

/* The bridge test (Hsu, Jiang, Reif and Sun, 2003), for a costmap of cells, which has no distances:
 * it keeps the centre of a free cell that lies between two blocked ones. */
static bool centre_on_bridge(const Costmap *costmap, Vec *place)
{
    if (!sight_fits(costmap, *place))
        return false;
    int node = costmap_node_at(costmap, *place), columns = costmap->field->columns;
    const uint16_t *steps = &costmap->field->steps[node];
    *place = field_node_position(costmap->field, node);
    return steps[-1] + steps[1] == 0 || steps[-columns] + steps[columns] == 0;
}

bool sampler_draw(Sampler *sampler, Vec *place)
{
    const Costmap *costmap = &sampler->scratch->costmap;
    bool narrow = random_between(sampler->request->random, 0, 1) < sampler->settings->narrow_share;
    for (int i = 0; narrow && i < MOST_NARROW_DRAWS; i++) {
        *place = draw_anywhere(sampler);
        if ((costmap_is_of_cells(costmap) ? centre_on_bridge : retract_into_passage)(costmap,
                                                                                     place))
            return true;
    }
    for (int i = 0; i < MOST_DRAWS; i++) {
        *place = draw_anywhere(sampler);
        sampler->draws++;
        if (sight_fits(costmap, *place)) {
            sampler->fits++;
            return true;
        }
    }
    return false;
}

double sampler_free_area(const Sampler *sampler)
{
    Vec size = vec_scale(vec_sub(sampler->bounds.high, sampler->bounds.low),
                         sampler->scratch->costmap.field->spacing);
    return size.x * size.y * (sampler->fits + 1) / (sampler->draws + 1);
}
