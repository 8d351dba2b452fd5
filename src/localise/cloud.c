#include "localise/cloud.h"

#include "base/memory.h"

#define FIRST_SPREAD 0.02
#define FIRST_YAW_SPREAD 0.01
#define LEAST_DRIFT 0.004 /* in each update, so that particles differ even with perfect wheels */
#define LEAST_YAW_DRIFT 0.002
#define BIN_SIDE 0.05
#define BIN_ANGLE 0.035
#define OUTLIER_SIGMAS 3.0 /* a beam that ends further from any wall met something unmapped */
#define GOLDEN_STRIDE 0.6180339887498949
enum { BIN_WORDS = 512 };

/* The bins that particles have fallen in, as a hashed set of bits. */
typedef struct Bins {
    uint64_t words[BIN_WORDS];
    int count;
} Bins;

void travel_add(Travel *travel, Pose step, DriveKind drive, const OdometryNoise *noise)
{
    StepModel model = step_model(step, drive, noise);
    travel->step = pose_after(travel->step, step);
    travel->bearing_variance += square(model.bearing_error);
    travel->run_variance += square(model.run_error);
    travel->strafe_variance += square(model.strafe_error);
    travel->turn_variance += square(model.turn_error);
}

static ParticleStep particle_step(Filter *filter, const Travel *travel)
{
    double per_metre = 1 / filter->field->spacing;
    Vec bearing = vec_heading(vec_angle(travel->step.at)), turn = vec_heading(travel->step.yaw);
    return (ParticleStep){
        .bearing = {(float)bearing.x, (float)bearing.y},
        .turn = {(float)turn.x, (float)turn.y},
        .run = (float)(vec_length(travel->step.at) * per_metre),
        .bearing_error = (float)sqrt(travel->bearing_variance),
        .run_error = (float)(sqrt(travel->run_variance + square(LEAST_DRIFT)) * per_metre),
        .strafe_error = (float)(sqrt(travel->strafe_variance + square(LEAST_DRIFT)) * per_metre),
        .turn_error = (float)sqrt(travel->turn_variance + square(LEAST_YAW_DRIFT)),
        .seed = (uint32_t)random_bits(&filter->random)};
}

void cloud_scatter(Cloud *cloud, Filter *filter, Pose pose)
{
    Particles *particles = &cloud->particles;
    particles_reset(particles, filter->settings->max_particles);
    if (!cloud->running_weight)
        cloud->running_weight = NEW_ARRAY(float, filter->settings->max_particles);
    Frame frame = frame_of(pose);
    for (int i = 0; i < filter->settings->min_particles; i++) {
        particles_add(particles, filter->field, frame);
        cloud->running_weight[i] = (float)(i + 1);
    }
    ParticleStep jitter =
        particle_step(filter, &(Travel){.run_variance = square(FIRST_SPREAD),
                                        .strafe_variance = square(FIRST_SPREAD),
                                        .turn_variance = square(FIRST_YAW_SPREAD)});
    filter->kernels->move(particles, 0, particles->count, &jitter);
    cloud->mean = pose;
    cloud->spread = sqrt(2) * FIRST_SPREAD;
}

double kld_sample_size(int bins, double error, double z)
{
    if (bins < 2)
        return 1;
    double share = 2 / (9.0 * (bins - 1)), root = 1 - share + sqrt(share) * z;
    return (bins - 1) / (2 * error) * root * root * root;
}

static void note_bin(Bins *bins, const Particles *particles, int number, double bins_per_node)
{
    double yaw = vec_rough_angle((Vec){particles->cos[number], particles->sin[number]});
    uint64_t key = (uint64_t)floor_int(particles->x[number] * bins_per_node) << 40 ^
                   (uint64_t)floor_int(particles->y[number] * bins_per_node) << 16 ^
                   (uint64_t)((yaw + 2 * PI) * (1 / BIN_ANGLE));
    uint64_t hash = mix_bits(key), bit = UINT64_C(1) << (hash % 64);
    uint64_t *word = &bins->words[hash / 64 % BIN_WORDS];
    bins->count += !(*word & bit);
    *word |= bit;
}

/* The particle that lies `share` of the way through the cloud's weight. */
static int particle_at(const Cloud *cloud, double share)
{
    int first = 0, count = cloud->particles.count;
    float weight = (float)share * cloud->running_weight[count - 1];
    for (int half = count / 2; half > 0; count -= half, half = count / 2)
        first += cloud->running_weight[first + half - 1] <= weight ? half : 0;
    return first;
}

/* Golden-ratio strides spread the draws evenly over the weight, wherever they come to stop. */
static void draw_particles(Cloud *cloud, Filter *filter, const ParticleStep *step)
{
    const AmclSettings *settings = filter->settings;
    Particles *drawn = &filter->spare;
    particles_reset(drawn, settings->max_particles);
    Bins bins = {0};
    double share = random_between(&filter->random, 0, 1), needed = settings->min_particles;
    while (drawn->count < needed) {
        int begin = drawn->count;
        drawn->count = lesser_int(begin + WIDE_LANES, settings->max_particles);
        for (int i = begin; i < drawn->count; i++) {
            share += share < 1 - GOLDEN_STRIDE ? GOLDEN_STRIDE : GOLDEN_STRIDE - 1;
            particle_copy(drawn, i, &cloud->particles, particle_at(cloud, share));
        }
        filter->kernels->move(drawn, begin, drawn->count, step);
        for (int i = begin; i < drawn->count; i++)
            note_bin(&bins, drawn, i, filter->field->spacing / BIN_SIDE);
        needed = clamp(kld_sample_size(bins.count, settings->kld_error, settings->kld_z),
                       settings->min_particles, settings->max_particles);
    }
    Particles old = cloud->particles;
    cloud->particles = *drawn;
    *drawn = old;
}

static void sum_up(Cloud *cloud, const Filter *filter)
{
    const Particles *particles = &cloud->particles;
    float least = INFINITY, sharpness = (float)(0.5 / square(filter->settings->sigma_hit));
    for (int i = 0; i < particles->count; i++)
        least = particles->cost[i] < least ? particles->cost[i] : least;
    Vec first = {particles->x[0], particles->y[0]}, offset = {0, 0}, heading = {0, 0};
    double total = 0, squares = 0;
    for (int i = 0; i < particles->count; i++) {
        double weight = expf((least - particles->cost[i]) * sharpness);
        Vec from_first = vec_sub((Vec){particles->x[i], particles->y[i]}, first);
        total += weight;
        offset = vec_add(offset, vec_scale(from_first, weight));
        squares += weight * vec_dot(from_first, from_first);
        heading = vec_add(heading, vec_scale((Vec){particles->cos[i], particles->sin[i]}, weight));
        cloud->running_weight[i] = (float)total;
    }
    const LikelihoodField *field = filter->field;
    offset = vec_scale(offset, 1 / total);
    cloud->mean = (Pose){likelihood_to_world(field, vec_add(first, offset)),
                         vec_angle(vec_rotate(heading, field->frame.axis))};
    cloud->spread = sqrt(greater(squares / total - vec_dot(offset, offset), 0)) * field->spacing;
}

void cloud_update(Cloud *cloud, Filter *filter, const Travel *travel, const BeamEnds *ends)
{
    ParticleStep step = particle_step(filter, travel);
    draw_particles(cloud, filter, &step);
    filter->kernels->weigh(&cloud->particles, filter->field, ends,
                           (float)(OUTLIER_SIGMAS * filter->settings->sigma_hit));
    sum_up(cloud, filter);
}

void cloud_shift(Cloud *cloud, const LikelihoodField *field, Vec offset)
{
    Vec nodes = vec_scale(vec_unrotate(offset, field->frame.axis), 1 / field->spacing);
    for (int i = 0; i < cloud->particles.count; i++) {
        cloud->particles.x[i] += (float)nodes.x;
        cloud->particles.y[i] += (float)nodes.y;
    }
    cloud->mean.at = vec_add(cloud->mean.at, offset);
}

void cloud_free(Cloud *cloud)
{
    particles_free(&cloud->particles);
    free(cloud->running_weight);
}
