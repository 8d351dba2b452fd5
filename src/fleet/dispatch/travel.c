#include "fleet/dispatch/travel.h"

#include "robot/doors/routing.h"

#define AUTOMATIC_DOOR 3.0 /* seconds lost at each kind of door */
#define DOOR_BY_HAND 30.0
#define DOOR_WITH_HELP 75.0
#define SLOWEST_ZONE 0.01 /* m/s */
#define ALIKE 1.15        /* top speeds within this ratio share their fields */
#define WINDING 1.06      /* how much longer a driven route is, for keeping clear of walls */
#define TURNING PI        /* radians, at the two ends of a way together */

enum { FIELD_BYTES = 32 << 20, MOST_FIELDS = 512 };

typedef struct TravelClass {
    const FloorGraph *graph;
    int robot; /* the first of them */
    Tolls tolls;
    int *regions;
    Togo *to_charger; /* NULL until it is needed */
} TravelClass;

Travel travel_new(Building building, const Robot *robots, int robot_count)
{
    return (Travel){
        .building = building, .robots = robots, .class_of = NEW_ARRAY(TravelClass *, robot_count)};
}

static void free_class(TravelClass *class)
{
    free(class->tolls.doors);
    free(class->tolls.portages);
    free(class->tolls.slowing);
    free(class->regions);
    free(class->to_charger);
    free(class);
}

void travel_free(Travel *travel)
{
    ARRAY_EACH (class, travel->classes)
        free_class(*class);
    ARRAY_EACH (graph, travel->graphs) {
        floor_graph_free(*graph);
        free(*graph);
    }
    ARRAY_EACH (field, travel->fields)
        free(field->togo.items);
    free((void *)travel->classes.items);
    free((void *)travel->graphs.items);
    free((void *)travel->class_of);
    free(travel->fields.items);
    free(travel->survey.togo.items);
    free(travel->heap.items);
    free(travel->stack.items);
}

/* Radii are rounded down to a centimetre, so that a fleet needs few graphs. */
static const FloorGraph *graph_for(Travel *travel, int robot)
{
    const Building *building = &travel->building;
    const RobotSpec *spec = travel->robots[robot].spec;
    double radius = spec->vehicle.shape.inscribed + spec->navigation.inflation.padding;
    FloorPlan plan = {building->fields[robot], floor(radius * 100 + 1e-6) / 100,
                      building->doors,         building->door_count,
                      building->portages,      building->portage_count};
    ARRAY_EACH (graph, travel->graphs)
        if ((*graph)->plan.field == plan.field && (*graph)->plan.radius == plan.radius)
            return *graph;
    FloorGraph *graph = NEW(FloorGraph);
    *graph = floor_graph_build(plan);
    ARRAY_PUSH(travel->graphs, graph);
    return graph;
}

/* A door with a closer will have shut by the time that the robot comes. */
static double door_toll(const Robot *robot, const Door *door)
{
    if (door->known_locked)
        return INFINITY;
    if (door->spec->kind == DOOR_AUTOMATIC)
        return AUTOMATIC_DOOR;
    if (door->is_open && !door->spec->closer)
        return 0;
    if (robot_opens_doors(robot))
        return DOOR_BY_HAND;
    return robot->doors.help_exists ? DOOR_WITH_HELP : INFINITY;
}

static bool update_door_tolls(const Travel *travel, TravelClass *class)
{
    const Robot *robot = &travel->robots[class->robot];
    bool changed = false;
    for (int i = 0; i < robot->doors.count; i++) {
        double toll = door_toll(robot, &robot->doors.doors[i]);
        changed |= toll != class->tolls.doors[i];
        class->tolls.doors[i] = toll;
    }
    return changed;
}

static float *measure_slowing(const Zones *zones, const FloorGraph *graph, double speed)
{
    float *slowing = NULL;
    ARRAY_EACH (zone, *zones) {
        if (!zone_limits_speed(zone))
            continue;
        slowing = slowing ? slowing : NEW_ARRAY(float, graph->nodes.count);
        for (int i = 0; i < graph->nodes.count; i++) {
            double limit =
                zone_speed_limit(zone, graph->nodes.items[i].at, graph->plan.radius, speed);
            slowing[i] = (float)greater(slowing[i], 1 / greater(limit, SLOWEST_ZONE) - 1 / speed);
        }
    }
    return slowing;
}

static double portage_seconds(const Building *building, int robot, int portage)
{
    return building->portage_seconds[robot * building->portage_count + portage];
}

static bool belongs(const Travel *travel, int robot, const TravelClass *class)
{
    const Robot *member = &travel->robots[robot];
    double ratio = robot_drive(member)->max_speed / class->tolls.speed;
    for (int i = 0; i < travel->building.portage_count; i++)
        if (portage_seconds(&travel->building, robot, i) != class->tolls.portages[i])
            return false;
    return ratio < ALIKE && ratio > 1 / ALIKE &&
           robot_opens_doors(member) == robot_opens_doors(&travel->robots[class->robot]);
}

static TravelClass *find_class(Travel *travel, int robot)
{
    const Building *building = &travel->building;
    const FloorGraph *graph = graph_for(travel, robot);
    ARRAY_EACH (class, travel->classes)
        if ((*class)->graph == graph && belongs(travel, robot, *class))
            return *class;
    double speed = robot_drive(&travel->robots[robot])->max_speed;
    TravelClass *class = NEW(TravelClass);
    *class = (TravelClass){.graph = graph,
                           .robot = robot,
                           .tolls = {speed, NEW_ARRAY(double, building->door_count),
                                     NEW_ARRAY(double, building->portage_count),
                                     measure_slowing(building->zones, graph, speed)},
                           .regions = NEW_ARRAY(int, graph->nodes.count)};
    for (int i = 0; i < building->portage_count; i++)
        class->tolls.portages[i] = portage_seconds(building, robot, i);
    (void)update_door_tolls(travel, class);
    travel_label_regions(class->regions, graph, &class->tolls, &travel->stack);
    ARRAY_PUSH(travel->classes, class);
    return class;
}

static TravelClass *class_of(Travel *travel, int robot)
{
    if (!travel->class_of[robot])
        travel->class_of[robot] = find_class(travel, robot);
    return travel->class_of[robot];
}

static void fill_charger_field(Travel *travel, const TravelClass *class)
{
    travel_field_fill(class->to_charger, class->graph, &class->tolls, travel->building.chargers,
                      travel->building.charger_count, &travel->heap);
}

void travel_review_doors(Travel *travel)
{
    for (int i = 0; i < travel->classes.count; i++) {
        TravelClass *class = travel->classes.items[i];
        if (!update_door_tolls(travel, class))
            continue;
        travel_label_regions(class->regions, class->graph, &class->tolls, &travel->stack);
        if (class->to_charger)
            fill_charger_field(travel, class);
        travel->survey.owner = NULL;
        ARRAY_EACH (field, travel->fields) {
            if (field->owner == class) {
                field->owner = NULL;
                field->used = 0;
            }
        }
    }
}

bool travel_connects(Travel *travel, int robot, Vec from, Vec to)
{
    const TravelClass *class = class_of(travel, robot);
    int a = floor_graph_node_at(class->graph, from), b = floor_graph_node_at(class->graph, to);
    return a != OFF_THE_FLOOR && b != OFF_THE_FLOOR && class->regions[a] == class->regions[b];
}

static bool holds(const GoalField *field, const TravelClass *class, Vec goal)
{
    return field->owner == class && field->goal.x == goal.x && field->goal.y == goal.y;
}

static void fill(Travel *travel, GoalField *field, TravelClass *class, Vec goal)
{
    travel->field_bytes -= (size_t)field->togo.capacity * sizeof(Togo);
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): every robot has a class. */
    ARRAY_RESIZE(field->togo, class->graph->nodes.count);
    travel->field_bytes += (size_t)field->togo.capacity * sizeof(Togo);
    travel_field_fill(field->togo.items, class->graph, &class->tolls, &goal, 1, &travel->heap);
    field->owner = class;
    field->goal = goal;
    travel->fills++;
}

static int find_field(Travel *travel, TravelClass *class, Vec goal)
{
    int oldest = 0, count = travel->fields.count;
    for (int i = 0; i < count; i++) {
        if (holds(&travel->fields.items[i], class, goal))
            return i;
        oldest = travel->fields.items[i].used < travel->fields.items[oldest].used ? i : oldest;
    }
    bool has_room = count < MOST_FIELDS && travel->field_bytes < FIELD_BYTES;
    if (count == 0 || (has_room && travel->fields.items[oldest].owner)) {
        oldest = count;
        ARRAY_PUSH(travel->fields, (GoalField){0});
    }
    fill(travel, &travel->fields.items[oldest], class, goal);
    return oldest;
}

/* With the time that it takes to turn, to gather speed and to stop. */
static Way way_of(const Robot *robot, Togo togo)
{
    const Drive *drive = robot_drive(robot);
    double metres = WINDING * togo.metres, ramps = square(drive->max_speed) / drive->accel;
    double driving =
        metres > ramps ? (metres + ramps) / drive->max_speed : 2 * sqrt(metres / drive->accel);
    return (Way){metres, driving + togo.delay + lesser(metres, 1) * TURNING / drive->max_turn};
}

/* Within one node, the way is straight. */
static Way read_way(const Travel *travel, int robot, const GoalField *field, Vec point)
{
    const TravelClass *class = field->owner;
    Togo togo = travel_field_at(field->togo.items, class->graph, &class->tolls, point);
    if (togo.metres < INFINITY &&
        floor_graph_node_at(class->graph, point) == floor_graph_node_at(class->graph, field->goal))
        togo = (Togo){(float)vec_distance(point, field->goal), 0};
    return way_of(&travel->robots[robot], togo);
}

Way travel_way(Travel *travel, int robot, Vec from, Vec goal)
{
    TravelClass *class = class_of(travel, robot);
    if (travel->fields.count == 0 || !holds(&travel->fields.items[travel->latest], class, goal))
        travel->latest = find_field(travel, class, goal);
    GoalField *field = &travel->fields.items[travel->latest];
    field->used = ++travel->uses;
    return read_way(travel, robot, field, from);
}

Way travel_survey(Travel *travel, int robot, Vec from, Vec to)
{
    TravelClass *class = class_of(travel, robot);
    if (!holds(&travel->survey, class, from))
        fill(travel, &travel->survey, class, from);
    return read_way(travel, robot, &travel->survey, to);
}

Way travel_to_charger(Travel *travel, int robot, Vec from)
{
    if (travel->building.charger_count == 0)
        return (Way){INFINITY, INFINITY};
    TravelClass *class = class_of(travel, robot);
    if (!class->to_charger) {
        class->to_charger = NEW_ARRAY(Togo, class->graph->nodes.count);
        fill_charger_field(travel, class);
    }
    return way_of(&travel->robots[robot],
                  travel_field_at(class->to_charger, class->graph, &class->tolls, from));
}
