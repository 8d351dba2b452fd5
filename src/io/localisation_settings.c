#include "io/localisation_settings.h"

#define MOST_ALPHA 10.0
enum { DIFFERENTIAL_ALPHAS = 4, ALPHAS = 5 };

const char *const localisation_names[] = {"truth", "odometry", NULL};

const LocalisationSpec default_localisation = {.noise = {0.02, 0.02, 0.02, 0.02, 0.02}};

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
