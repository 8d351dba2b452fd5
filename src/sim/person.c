#include "sim/person.h"

Vec person_ahead(const Person *person, double metres)
{
    const Footpath *path = person_path(person);
    Vec at = person->at;
    for (int i = path->next; i < path->points.count; i++) {
        double stride = vec_distance(at, path->points.items[i]);
        if (stride > metres)
            return vec_lerp(at, path->points.items[i], metres / stride);
        metres -= stride;
        at = path->points.items[i];
    }
    return at;
}

const char *person_state_name(const Person *person)
{
    if (person_gives_way(person))
        return "GIVING_WAY";
    if (person->arrived)
        return "ARRIVED";
    return person->still_ticks > 0 ? "WAITING" : "WALKING";
}
