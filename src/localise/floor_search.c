/* A coarse lattice of poses is weighed, the best climb to their nearest optimum, and those are
 * followed beam by beam through the map. */
#include "localise/floor_search.h"

#include "base/memory.h"
#include "localise/scan_fit.h"
#include "localise/scan_refine.h"

#define LATTICE_PITCH 0.25
#define LATTICE_REACH 0.5 /* a beam's end may be this far out at the nearest lattice pose */
#define LATTICE_RANGE 8.0 /* and further ends swing too far between two headings */
#define CLIMB_REACH 0.3
#define CLIMB_SHRINK 0.92
#define NEARLY_AS_GOOD 0.15
enum {
    HEADINGS = 72,
    QUARTER = HEADINGS / 4,
    LATTICE_BEAMS = 30,
    LEAST_BEAMS = 8,
    BATCH = 256,
    CLIMBERS = 2048,
    CLIMB_BEAMS = 60,
    CLIMB_ROUNDS = 28,
    FINALISTS = 256
};

typedef struct Candidate {
    float cost;
    int order; /* breaks ties */
    Frame pose;
} Candidate;

typedef struct Search {
    Filter *filter;
    BeamEnds ends;
    Particles batch, trial;
    ARRAY(Candidate) candidates;
    float cutoff; /* no greater cost can be among the best any more */
    int offered;
} Search;

static int compare_candidates(const void *left, const void *right)
{
    const Candidate *a = left, *b = right;
    return a->cost != b->cost ? (a->cost > b->cost) - (a->cost < b->cost) : a->order - b->order;
}

static void keep_best(Search *search)
{
    if (search->candidates.count == 0)
        return;
    qsort(search->candidates.items, (size_t)search->candidates.count, sizeof(Candidate),
          compare_candidates);
    if (search->candidates.count < CLIMBERS)
        return;
    search->candidates.count = CLIMBERS;
    search->cutoff = search->candidates.items[CLIMBERS - 1].cost;
}

static void offer(Search *search, const Particles *particles, int number)
{
    if (particles->cost[number] > search->cutoff)
        return;
    Frame pose = frame_of(particle_pose(particles, search->filter->field, number));
    ARRAY_PUSH(search->candidates, (Candidate){particles->cost[number], search->offered++, pose});
    if (search->candidates.count == 2 * CLIMBERS)
        keep_best(search);
}

/* Weighs `trial`, and lets each of them replace its fellow in `best` if it costs less. */
static void keep_better(Search *search, Particles *best, Particles *trial, double reach)
{
    search->filter->kernels->weigh(trial, search->filter->field, &search->ends, (float)reach);
    for (int i = 0; i < trial->count; i++)
        if (trial->cost[i] < best->cost[i])
            particle_copy(best, i, trial, i);
}

/* Each place offers its best heading in every quarter, since a room may look alike turned round. */
static void weigh_batch(Search *search)
{
    Particles *places = &search->trial, *best = &search->batch;
    for (int heading = 0; heading < HEADINGS; heading++) {
        Vec axis = vec_heading(2 * PI * heading / HEADINGS);
        for (int i = 0; i < places->count; i++) {
            places->cos[i] = (float)axis.x;
            places->sin[i] = (float)axis.y;
            best->cost[i] = heading % QUARTER == 0 ? INFINITY : best->cost[i];
        }
        keep_better(search, best, places, LATTICE_REACH);
        for (int i = 0; i < places->count && heading % QUARTER == QUARTER - 1; i++)
            offer(search, best, i);
    }
    places->count = 0;
}

static void weigh_lattice(Search *search, CellBox floor, double clearance)
{
    const LikelihoodField *field = search->filter->field;
    const Grid *grid = field->grid;
    double pitch = LATTICE_PITCH / grid->resolution;
    double least = lesser(clearance, LIKELIHOOD_UNIT * UINT8_MAX) - LATTICE_PITCH / 2;
    for (int row = 0; floor.y0 + (row + 0.5) * pitch < floor.y1; row++) {
        for (int column = 0; floor.x0 + (column + 0.5) * pitch < floor.x1; column++) {
            Vec cell = {floor.x0 + (column + 0.5) * pitch, floor.y0 + (row + 0.5) * pitch};
            int8_t occupancy = grid_row(grid, (int)cell.y)[(int)cell.x];
            Vec at = grid_to_world(grid, cell);
            if (occupancy != CELL_OCCUPIED && occupancy != CELL_UNKNOWN &&
                likelihood_distance(field, at) >= least)
                particles_add(&search->trial, field, (Frame){at, {1, 0}});
            if (search->trial.count == BATCH)
                weigh_batch(search);
        }
    }
    weigh_batch(search);
    keep_best(search);
}

static void climb(Search *search)
{
    Filter *filter = search->filter;
    Particles *best = &search->batch, *trial = &search->trial;
    best->count = 0;
    ARRAY_EACH (candidate, search->candidates)
        particles_add(best, filter->field, candidate->pose);
    filter->kernels->weigh(best, filter->field, &search->ends, (float)CLIMB_REACH);
    trial->count = best->count;
    float stride = (float)(LATTICE_PITCH / 3 / filter->field->spacing),
          turn = (float)(PI / HEADINGS);
    for (int round = 0; round < CLIMB_ROUNDS; round++) {
        ParticleStep jitter = {.bearing = {1, 0},
                               .turn = {1, 0},
                               .run_error = stride,
                               .strafe_error = stride,
                               .turn_error = turn,
                               .seed = (uint32_t)random_bits(&filter->random)};
        for (int i = 0; i < best->count; i++)
            particle_copy(trial, i, best, i);
        filter->kernels->move(trial, 0, trial->count, &jitter);
        keep_better(search, best, trial, CLIMB_REACH);
        stride *= (float)CLIMB_SHRINK;
        turn *= (float)CLIMB_SHRINK;
    }
    search->candidates.count = 0;
    search->cutoff = INFINITY;
    for (int i = 0; i < best->count; i++)
        offer(search, best, i);
    keep_best(search);
}

static bool is_listed(const Match *matches, int count, Pose pose)
{
    for (int i = 0; i < count; i++)
        if (poses_are_alike(matches[i].pose, pose))
            return true;
    return false;
}

static Matches judge(const Search *search, const Ranges *ranges)
{
    const LikelihoodField *field = search->filter->field;
    Match finalists[FINALISTS];
    int count = 0;
    ARRAY_EACH (candidate, search->candidates) {
        Pose pose = {candidate->pose.origin, vec_angle(candidate->pose.axis)};
        if (count == FINALISTS || is_listed(finalists, count, pose))
            continue;
        pose = scan_refine(field->grid, ranges, pose);
        Match match = {pose, misfit_of(scan_fit(field, ranges, pose, FIT_THOROUGH))};
        int place = count++;
        for (; place > 0 && finalists[place - 1].misfit > match.misfit; place--)
            finalists[place] = finalists[place - 1];
        finalists[place] = match;
    }
    Matches matches = {.complete = true};
    for (int i = 0; i < count && finalists[i].misfit <= finalists[0].misfit + NEARLY_AS_GOOD; i++) {
        if (matches.count < MOST_MATCHES)
            matches.items[matches.count++] = finalists[i];
        else
            matches.complete = false;
    }
    return matches;
}

Matches search_floor(Filter *filter, const Ranges *ranges, CellBox floor, double clearance)
{
    Search search = {.filter = filter, .cutoff = INFINITY};
    beam_ends_pick(&search.ends, filter->field, ranges, LATTICE_BEAMS, LATTICE_RANGE);
    if (search.ends.count < LATTICE_BEAMS / 2)
        beam_ends_pick(&search.ends, filter->field, ranges, CLIMB_BEAMS, ranges->spec->range);
    if (search.ends.count < lesser_int(LEAST_BEAMS, ranges->beams->count))
        return (Matches){0};
    particles_reset(&search.batch, CLIMBERS);
    particles_reset(&search.trial, CLIMBERS);
    weigh_lattice(&search, floor, clearance);
    beam_ends_pick(&search.ends, filter->field, ranges, CLIMB_BEAMS, ranges->spec->range);
    climb(&search);
    Matches matches = judge(&search, ranges);
    particles_free(&search.batch);
    particles_free(&search.trial);
    free(search.candidates.items);
    return matches;
}
