#include "localise/amcl.h"

#include "base/memory.h"
#include "localise/scan_fit.h"
#include "localise/scan_refine.h"

#define LEAST_DOUBT 0.25
#define DOUBT_STEP 0.2
#define DOUBT_FADE 0.001 /* in each scan */
#define JOLT 0.25        /* people do not hide so many more beams from one scan to the next */
#define STRANGE_SHARE 0.7
#define IMPOSSIBLE 0.3 /* of its beams through walls */
#define GOOD_MISFIT 0.35
#define CLEARLY_BETTER 0.2
#define CHANCE_MISFIT 0.03 /* by which the right pose may fit worse than a wrong one */
#define FATAL_DEFICIT 0.6
#define TIGHT_SPREAD 0.15
#define SAME_ORIGIN 0.001
enum {
    SETTLING_SCANS = 2,
    DOUBTFUL_SCANS = 3,
    GOOD_SCANS = 10,
    FEW_HYPOTHESES = 2,
    SCANS_PER_UPDATE = 3, /* with more than those, to save time */
    SEARCHES_TO_WIN = 2,
    LEAST_SEARCH_GAP = 10,
    MOST_SEARCH_GAP = 100
};

static void add_hypothesis(Amcl *self, Pose pose)
{
    Hypothesis *added = &self->hypotheses[self->count++];
    *added = (Hypothesis){.cloud = added->cloud, .pose = pose};
    cloud_scatter(&added->cloud, &self->filter, pose);
}

/* Its memory goes to the end of the list, for the next one. */
static void drop_hypothesis(Amcl *self, int number)
{
    Hypothesis dropped = self->hypotheses[number];
    self->count--;
    for (int i = number; i < self->count; i++)
        self->hypotheses[i] = self->hypotheses[i + 1];
    self->hypotheses[self->count] = dropped;
}

static bool is_held(const Amcl *self, int count, Pose pose)
{
    for (int i = 0; i < count; i++)
        if (poses_are_alike(self->hypotheses[i].pose, pose))
            return true;
    return false;
}

static void adopt_matches(Amcl *self, const Matches *matches)
{
    bool complete = matches->complete;
    for (const Match *match = matches->items; match < matches->items + matches->count; match++) {
        if (is_held(self, self->count, match->pose))
            continue;
        if (self->count < MOST_MATCHES)
            add_hypothesis(self, match->pose);
        else
            complete = false;
    }
    for (int i = 0; i < self->count; i++)
        self->hypotheses[i].searches += complete;
}

static CellBox cells_of(const AmclSetup *setup)
{
    return floor_cells(setup->floors, setup->floor, setup->field->grid);
}

static Matches search(Amcl *self, const Ranges *ranges)
{
    return search_floor(&self->filter, ranges, cells_of(&self->setup), self->setup.clearance);
}

/* The match is not fed back to the cloud. On a ragged wall it pulls the same way scan after scan,
 * and would hold the estimate back against the wheels. */
static void update_clouds(Amcl *self, const Ranges *ranges)
{
    const AmclSettings *settings = self->filter.settings;
    BeamEnds ends;
    beam_ends_pick(&ends, self->filter.field, ranges, settings->beams, ranges->spec->range);
    for (Hypothesis *each = self->hypotheses; each < self->hypotheses + self->count; each++) {
        cloud_update(&each->cloud, &self->filter, &self->travel, &ends);
        each->pose = settings->refine
                         ? scan_refine(self->filter.field->grid, ranges, each->cloud.mean)
                         : each->cloud.mean;
    }
    self->travel = (Travel){0};
}

static void publish(Amcl *self)
{
    const Hypothesis *best = self->hypotheses;
    if (self->count == 0)
        return;
    for (const Hypothesis *each = best; each < self->hypotheses + self->count; each++)
        best = each->deficit < best->deficit ? each : best;
    self->base.estimate.pose = pose_after(best->pose, self->travel.step);
    self->base.estimate.spread = best->cloud.spread;
}

/* People, doors and furniture shorten beams, so short ones count only when few others fit. */
static double doubt_of(ScanFit fit)
{
    double strange = fit.unexplained - fit.hidden, agreed = 1 - fit.unexplained - fit.through;
    return 3 * fit.through + (strange > STRANGE_SHARE * (strange + agreed) ? strange : 0);
}

/* It is lost if the scan cannot have been taken here, or was clearly taken somewhere else. */
static void question_pose(Amcl *self, const Ranges *ranges, double doubt)
{
    Matches matches = search(self, ranges);
    ScanFit own = scan_fit(self->filter.field, ranges, self->base.estimate.pose, FIT_THOROUGH);
    bool outdone = matches.count > 0 &&
                   matches.items[0].misfit < lesser(GOOD_MISFIT, misfit_of(own) - CLEARLY_BETTER);
    self->doubtful_scans = 0;
    self->tolerated = greater(self->tolerated, doubt + DOUBT_STEP);
    if (!outdone && own.through < IMPOSSIBLE)
        return;
    self->base.estimate.lost = true;
    self->tolerated = LEAST_DOUBT;
    self->count = self->good_scans = 0;
    self->search_wait = self->search_gap = LEAST_SEARCH_GAP;
    adopt_matches(self, &matches);
}

static void track(Amcl *self, const Ranges *ranges)
{
    const AmclSettings *settings = self->filter.settings;
    bool has_stopped = ++self->still_scans == SETTLING_SCANS;
    if (vec_length(self->travel.step.at) >= settings->update_distance ||
        fabs(self->travel.step.yaw) >= settings->update_angle || has_stopped ||
        self->doubtful_scans > 0) {
        Ranges clear = ranges_without_clutter(ranges, self->filter.field, self->base.estimate.pose,
                                              &self->uncluttered);
        update_clouds(self, &clear);
        publish(self);
    }
    ScanFit fit = scan_fit(self->filter.field, ranges, self->base.estimate.pose, FIT_QUICK);
    double doubt = doubt_of(fit);
    bool jolted = misfit_of(fit) > self->last_misfit + JOLT;
    self->tolerated = greater(self->tolerated - DOUBT_FADE, LEAST_DOUBT);
    self->doubtful_scans = jolted || doubt > self->tolerated ? self->doubtful_scans + 1 : 0;
    if (self->doubtful_scans >= DOUBTFUL_SCANS)
        question_pose(self, ranges, doubt);
    if (self->doubtful_scans == 0)
        self->last_misfit = misfit_of(fit);
}

/* Drops those that keep fitting worse than the best, or have run into another. Returns the best
 * misfit. */
static double weed(Amcl *self, const Ranges *ranges)
{
    double least = INFINITY;
    for (Hypothesis *each = self->hypotheses; each < self->hypotheses + self->count; each++) {
        each->misfit = misfit_of(scan_fit(self->filter.field, ranges, each->pose, FIT_THOROUGH));
        least = lesser(least, each->misfit);
    }
    for (int i = self->count - 1; i >= 0; i--) {
        Hypothesis *each = &self->hypotheses[i];
        each->deficit = greater(each->deficit + each->misfit - least - CHANCE_MISFIT, 0);
        if (each->deficit > FATAL_DEFICIT || is_held(self, i, each->pose))
            drop_hypothesis(self, i);
    }
    return least;
}

/* A search can miss the right place, so the last one standing must outlast the matches of another.
 */
static void relocalise(Amcl *self, const Ranges *ranges)
{
    self->search_wait -= self->search_wait > 0;
    if (self->count > FEW_HYPOTHESES && ++self->passed_scans % SCANS_PER_UPDATE != 0)
        return;
    update_clouds(self, ranges);
    bool fits = weed(self, ranges) <= GOOD_MISFIT;
    bool alone = self->count == 1 && self->hypotheses[0].cloud.spread < TIGHT_SPREAD;
    self->good_scans = fits && alone ? self->good_scans + 1 : 0;
    bool leads = self->good_scans >= GOOD_SCANS;
    if (leads && self->hypotheses[0].searches >= SEARCHES_TO_WIN) {
        self->base.estimate.lost = false;
        self->last_misfit = self->hypotheses[0].misfit;
    } else if (leads || (!fits && self->search_wait == 0)) {
        Matches matches = search(self, ranges);
        adopt_matches(self, &matches);
        self->good_scans = 0;
        self->search_wait = self->search_gap;
        self->search_gap = lesser_int(self->search_gap * 3 / 2, MOST_SEARCH_GAP);
    }
}

static void observe(Estimator *estimator, const Ranges *ranges, VectorUnit unit)
{
    Amcl *self = (Amcl *)estimator;
    self->filter.kernels = particle_kernels_for(unit);
    if (estimator->estimate.lost)
        relocalise(self, ranges);
    else
        track(self, ranges);
    publish(self);
}

static void move(Estimator *estimator, Pose step)
{
    Amcl *self = (Amcl *)estimator;
    self->still_scans = 0;
    travel_add(&self->travel, step, self->setup.drive, &self->setup.spec->noise);
    estimator->estimate.pose = pose_after(estimator->estimate.pose, step);
}

static int floor_reached(const Floors *floors, int from, Vec offset)
{
    Vec origin = floor_to_world(floors, from, offset);
    for (int floor = 0; floor < floors->count; floor++)
        if (vec_length(floor_from_world(floors, floor, origin)) < SAME_ORIGIN)
            return floor;
    return from;
}

static void shift(Estimator *estimator, Vec offset)
{
    Amcl *self = (Amcl *)estimator;
    self->setup.floor = floor_reached(self->setup.floors, self->setup.floor, offset);
    for (Hypothesis *each = self->hypotheses; each < self->hypotheses + self->count; each++) {
        cloud_shift(&each->cloud, self->filter.field, offset);
        each->pose.at = vec_add(each->pose.at, offset);
    }
    estimator->estimate.pose.at = vec_add(estimator->estimate.pose.at, offset);
}

static void destroy(Estimator *estimator)
{
    Amcl *self = (Amcl *)estimator;
    for (int i = 0; i < MOST_MATCHES; i++)
        cloud_free(&self->hypotheses[i].cloud);
    particles_free(&self->filter.spare);
    free(self->uncluttered.items);
    free(self);
}

static const EstimatorMethods methods = {move, observe, shift, destroy};

Estimator *amcl_new(const AmclSetup *setup, const Pose *start)
{
    CellBox floor = cells_of(setup);
    Vec middle = grid_to_world(setup->field->grid,
                               (Vec){(floor.x0 + floor.x1) / 2.0, (floor.y0 + floor.y1) / 2.0});
    Amcl *self = NEW(Amcl);
    *self = (Amcl){.base = {&methods, {.pose = {middle, 0}, .lost = !start}},
                   .setup = *setup,
                   .filter = {.field = setup->field,
                              .settings = &setup->spec->amcl,
                              .kernels = &particle_kernels_portable,
                              .random = setup->random},
                   .tolerated = LEAST_DOUBT,
                   .last_misfit = INFINITY,
                   .search_gap = LEAST_SEARCH_GAP};
    if (start)
        add_hypothesis(self, *start);
    publish(self);
    return &self->base;
}

const Amcl *amcl_of(const Estimator *estimator)
{
    return estimator && estimator->methods == &methods ? (const Amcl *)estimator : NULL;
}
