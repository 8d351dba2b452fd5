#include "lidar/beams.h"

#include "base/memory.h"
#include "base/vector_unit.h"

float *beams_new_floats(int padded)
{
    return allocate_aligned((size_t)padded * sizeof(float));
}

Beams beams_new(int count, double fov)
{
    Beams beams = {.count = count,
                   .padded = (count + WIDE_LANES - 1) / WIDE_LANES * WIDE_LANES,
                   .full_circle = fov >= FULL_CIRCLE_FOV};
    beams.first_angle = beams.full_circle ? -PI : (count > 1 ? -fov / 2 : 0);
    beams.step = beams.full_circle || count == 1 ? 2 * PI / count : fov / (count - 1);
    beams.cos = allocate_aligned((size_t)beams.padded * sizeof(double));
    beams.sin = allocate_aligned((size_t)beams.padded * sizeof(double));
    beams.x = beams_new_floats(beams.padded);
    beams.y = beams_new_floats(beams.padded);
    for (int i = 0; i < beams.padded; i++) {
        Vec direction = vec_heading(beams_angle(&beams, lesser_int(i, count - 1)));
        beams.cos[i] = direction.x;
        beams.sin[i] = direction.y;
        beams.x[i] = (float)direction.x;
        beams.y[i] = (float)direction.y;
    }
    return beams;
}

void beams_free(Beams *beams)
{
    free(beams->cos);
    free(beams->sin);
    free(beams->x);
    free(beams->y);
}

static BeamRun run_between(const Beams *beams, double low, double high)
{
    double per_radian = 1 / beams->step;
    int begin = -floor_int((beams->first_angle - low) * per_radian + 1e-9);
    int end = floor_int((high - beams->first_angle) * per_radian + 1e-9) + 1;
    begin = clamp_int(begin, 0, beams->count);
    return (BeamRun){begin, clamp_int(end, begin, beams->count)};
}

BeamSector beams_sector(const Beams *beams, double bearing, double half_width)
{
    if (half_width >= PI)
        return (BeamSector){{{0, beams->count}}};
    double centre = wrap_angle(bearing), other = centre - copysign(2 * PI, centre);
    BeamSector sector = {{run_between(beams, centre - half_width, centre + half_width)}};
    if (fabs(centre) + half_width >= PI - 1e-9)
        sector.runs[1] = run_between(beams, other - half_width, other + half_width);
    return sector;
}
