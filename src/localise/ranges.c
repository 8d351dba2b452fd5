#include "localise/ranges.h"

bool ranges_clear_of(const Ranges *ranges, Vec point, double berth)
{
    const Beams *beams = ranges->beams;
    Vec local = frame_to_local(ranges->mount, point);
    double range = vec_length(local), beyond = range + 2 * berth + 3 * ranges->spec->noise;
    if (range < berth || beyond > ranges->spec->range || range * beams->step > berth)
        return false;
    double middle = (vec_rough_angle(local) - beams->first_angle) / beams->step;
    double half = berth / range / beams->step;
    int first = floor_int(middle - half), last = floor_int(middle + half) + 1;
    if (!beams->full_circle && (first < 0 || last >= beams->count))
        return false;
    for (int beam = first; beam <= last; beam++)
        if (ranges->metres[(beam + beams->count) % beams->count] < beyond)
            return false;
    return true;
}
