#include "gui/sitting/things.h"

int thing_count(const Scenario *scenario, ThingKind kind)
{
    if (kind != THING_OBSTACLE)
        return kind == THING_ROBOT     ? scenario->robots.count
               : kind == THING_STATION ? scenario->stations.count
               : kind == THING_DOOR    ? scenario->doors.count
                                       : 0;
    int count = 0;
    ARRAY_EACH (obstacle, scenario->obstacles)
        count += obstacle->at_start;
    return count;
}

const char *thing_name(const Scenario *scenario, Thing thing)
{
    return thing.kind == THING_ROBOT     ? scenario->robots.items[thing.number].name
           : thing.kind == THING_STATION ? scenario->stations.items[thing.number].name
           : thing.kind == THING_DOOR    ? scenario->doors.items[thing.number].name
                                         : scenario->obstacles.items[thing.number].name;
}

Pose thing_pose(const Scenario *scenario, Thing thing)
{
    if (thing.kind == THING_DOOR)
        return (Pose){scenario->doors.items[thing.number].hinge,
                      scenario->doors.items[thing.number].yaw};
    return thing.kind == THING_ROBOT ? scenario->robots.items[thing.number].start
           : thing.kind == THING_STATION
               ? scenario->stations.items[thing.number].pose
               : (Pose){scenario->obstacles.items[thing.number].centre, 0};
}
