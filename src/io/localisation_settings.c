#include "io/localisation_settings.h"

#include "localise/particles.h"

#define MOST_ALPHA 10.0
enum { DIFFERENTIAL_ALPHAS = 4, ALPHAS = 5, MOST_PARTICLES = 20000 };

const char *const localisation_names[] = {"truth", "odometry", "amcl", "slam", NULL};
static const char *const start_names[] = {"known", "anywhere", NULL};

const LocalisationSpec default_localisation = {.noise = {0.02, 0.02, 0.02, 0.02, 0.02},
                                               .closes_loops = true,
                                               .amcl = {.min_particles = 200,
                                                        .max_particles = 2000,
                                                        .kld_error = 0.1,
                                                        .kld_z = 2.33,
                                                        .beams = 60,
                                                        .sigma_hit = 0.1,
                                                        .update_distance = 0.05,
                                                        .update_angle = 0.05,
                                                        .refine = true,
                                                        .search_speed = 0.5}};

const Setting amcl_settings[] = {
    {"start", "with `anywhere` it is not told where on its floor it starts",
     CHOICE_IN(AmclSettings, start, start_names)},
    {"min_particles", "in each cloud", WHOLE_IN(AmclSettings, min_particles, 1, MOST_PARTICLES)},
    {"max_particles", "in each cloud", WHOLE_IN(AmclSettings, max_particles, 1, MOST_PARTICLES)},
    {"kld_error", "the divergence that KLD sampling allows; less draws more particles",
     NUMBER_IN(AmclSettings, kld_error, 0.001, 1, "")},
    {"kld_z", "the normal quantile of its confidence; 2.33 is 99%",
     NUMBER_IN(AmclSettings, kld_z, 0, 5, "")},
    {"beams", "of each scan, by which particles are weighed",
     WHOLE_IN(AmclSettings, beams, 2, MOST_BEAM_ENDS)},
    {"sigma_hit", "the standard deviation of the likelihood field",
     NUMBER_IN(AmclSettings, sigma_hit, 0.01, 0.33, "m")},
    {"update_distance", "it updates once it has driven this far",
     NUMBER_IN(AmclSettings, update_distance, 0, 1, "m")},
    {"update_angle", "or turned this far", NUMBER_IN(AmclSettings, update_angle, 0, 1, "rad")},
    {"refine",
     "false leaves the estimate at the particles' mean, without matching the scan to the walls",
     FLAG_IN(AmclSettings, refine)},
    {"search_speed", "its top speed while it is lost",
     NUMBER_IN(AmclSettings, search_speed, 0.01, 20, "m/s")},
    {0},
};

const Form odometry_noise_form = {
    FORM_EITHER, .parts = FORMS(A_NUMBER(0, MOST_ALPHA),
                                A_LIST(A_NUMBER(0, MOST_ALPHA), DIFFERENTIAL_ALPHAS, ALPHAS))};

static bool read_alphas(Reader *reader, const cJSON *list, double *alphas)
{
    int count = cJSON_IsArray(list) ? cJSON_GetArraySize(list) : 0;
    if (count != DIFFERENTIAL_ALPHAS && count != ALPHAS)
        return FAIL(reader->error, "this should be one number for every alpha, or [alpha1, alpha2, "
                                   "alpha3, alpha4], with alpha5 after them if you like");
    for (int i = 0; i < count; i++) {
        int mark = enter_index(reader, i);
        if (!read_number(reader, cJSON_GetArrayItem(list, i), 0, MOST_ALPHA, &alphas[i]))
            return false;
        leave_to(reader, mark);
    }
    if (count == DIFFERENTIAL_ALPHAS)
        alphas[4] = alphas[2];
    return true;
}

bool read_odometry_noise(Reader *reader, cJSON *value, void *target)
{
    double alphas[ALPHAS] = {0};
    bool one = cJSON_IsNumber(value);
    bool read = one ? read_number(reader, value, 0, MOST_ALPHA, alphas)
                    : read_alphas(reader, value, alphas);
    for (int i = 1; one && i < ALPHAS; i++)
        alphas[i] = alphas[0];
    *(OdometryNoise *)target =
        (OdometryNoise){alphas[0], alphas[1], alphas[2], alphas[3], alphas[4]};
    return read;
}

bool check_localisation(Reader *reader, const RobotSpec *spec)
{
    const AmclSettings *amcl = &spec->localisation.amcl;
    if (amcl->min_particles > amcl->max_particles)
        return FAIL(reader->error, "amcl.min_particles, %d, is more than amcl.max_particles, %d",
                    amcl->min_particles, amcl->max_particles);
    if (spec->localisation.kind == LOCALISATION_AMCL && spec->known_map == NO_MAP)
        return FAIL(reader->error,
                    "\"amcl\" needs a map to match its scans to, and \"known_map\" is false");
    return true;
}
