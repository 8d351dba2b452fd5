/* Weighted A* over a lattice of stances, laid out from the middle of the doorway. Taking a handle
 * or letting it go is a move like any other, so the search finds where to do each. */
#include "robot/doors/plan.h"

#include "base/heap.h"

#define CELL 0.05
#define ANGLE_CELL 0.1
#define GREED 2.5
#define CROWDING_COST 150.0 /* per metre */
#define CHANGE_COST 1.0     /* of changing hands */
#define BEYOND_COST 5.0
#define IN_WAY_COST 3.0
#define STAGE_BONUS 2.0
#define TURNING_SWIVEL 0.15 /* the most with which a lever can be turned */
#define THROUGH 0.6         /* from the doorway to the centre of a robot that has passed it */
#define WELL_AWAY 1.5
#define HANDLE_ROOM 0.1
#define MORE_ROOM 0.008
#define SPARE_AT_ENDS 0.01

enum { SIDE_CELLS = 256, YAW_CELLS = 24, ANGLE_CELLS = 32 };
enum { TABLE_BITS = 20, MOST_NODES = 600000, MOST_ATTEMPTS = 3, NO_PARENT = -1 };

typedef struct Cell {
    int x, y, yaw, angle;
    DoorLeg leg;
} Cell;

typedef struct Node {
    uint32_t key;
    int parent;
    float cost, toll; /* the toll is infinite where the robot does not fit */
    bool settled;
} Node;

typedef struct Search {
    const DoorSite *site;
    DoorAim aim;
    Stance start;
    double start_room, needed_room;
    int side, widest, start_angle; /* the angles as cells */
    ARRAY(Node) nodes;
    int *table; /* by a key's hash, the node's number plus one */
    Heap open;
} Search;

static uint32_t key_of(Cell cell)
{
    int place = (cell.x + SIDE_CELLS / 2) * SIDE_CELLS + cell.y + SIDE_CELLS / 2;
    return (uint32_t)(((place * YAW_CELLS + cell.yaw) * ANGLE_CELLS + cell.angle) * LEG_COUNT) +
           cell.leg;
}

static Cell cell_of(uint32_t key)
{
    int rest = (int)(key / LEG_COUNT), place = rest / (ANGLE_CELLS * YAW_CELLS);
    return (Cell){place / SIDE_CELLS - SIDE_CELLS / 2, place % SIDE_CELLS - SIDE_CELLS / 2,
                  rest / ANGLE_CELLS % YAW_CELLS, rest % ANGLE_CELLS, (DoorLeg)(key % LEG_COUNT)};
}

/* In the door's own terms. The middle of the way through is half a leaf off that of the doorway. */
static Vec place_of(const Search *search, Cell cell)
{
    return (Vec){(search->site->door->width + LEAF_THICKNESS / 2) / 2 + cell.x * CELL,
                 cell.y * CELL};
}

static Stance stance_of(const Search *search, Cell cell)
{
    const DoorSpec *door = search->site->door;
    return (Stance){{door_to_world(door, place_of(search, cell)),
                     door->yaw + door->sense * cell.yaw * 2 * PI / YAW_CELLS},
                    cell.angle == search->start_angle ? search->start.angle
                                                      : door->widest * cell.angle / search->widest};
}

static int face_of(const Search *search, DoorLeg leg)
{
    return leg == LEG_NEAR_HANDLE ? search->side : leg == LEG_FAR_HANDLE ? -search->side : NO_FACE;
}

static double depth_of(const Search *search, Cell cell)
{
    return -search->side * cell.y * CELL;
}

static bool ends_on_far_handle(const Search *search)
{
    return search->aim == AIM_PASS_AND_SHUT ||
           (search->aim == AIM_HOLD && search->side == SIDE_PUSH);
}

static double way_to_handle(const Search *search, Cell cell)
{
    const DoorSpec *door = search->site->door;
    Vec before_leaf = {door->width - 0.1, search->side * 0.9};
    double facing = search->start.angle - search->side * PI / 2;
    return vec_distance(place_of(search, cell),
                        vec_rotate(before_leaf, vec_heading(search->start.angle))) +
           0.4 * fabs(wrap_angle(cell.yaw * 2 * PI / YAW_CELLS - facing));
}

static double way_through(const Search *search, Cell cell)
{
    double depth = depth_of(search, cell);
    if (aim_is_for_another(search->aim) && (search->side == SIDE_PULL || cell.leg == LEG_LEAVE))
        return 0;
    double beyond = search->side == SIDE_PUSH && search->aim != AIM_PASS
                        ? search->site->door->width + 0.4
                        : THROUGH;
    if (depth < 0)
        return CELL * sqrt(cell.x * cell.x + cell.y * cell.y) + beyond;
    return greater(beyond - (beyond > THROUGH ? vec_length(place_of(search, cell)) : depth), 0);
}

/* A guess at the cost to come, which falls sharply with each change of grip that is needed. */
static double estimate(const Search *search, Cell cell)
{
    const DoorSpec *door = search->site->door;
    if (cell.leg == LEG_APPROACH)
        return way_to_handle(search, cell) + 6 * STAGE_BONUS;
    double way = way_through(search, cell);
    if (cell.leg == LEG_LEAVE)
        return way + (search->aim == AIM_HOLD ? STAGE_BONUS : 0);
    double angle = door->widest * cell.angle / search->widest, open = door_open_angle(door);
    bool must_change = cell.leg == LEG_NEAR_HANDLE && ends_on_far_handle(search);
    bool shutting = search->aim == AIM_PASS_AND_SHUT;
    double swing = greater(open - angle, 0) + (shutting ? open : 0);
    if (shutting && !must_change && depth_of(search, cell) > 0.3)
        swing = angle;
    if (must_change && search->side == SIDE_PULL)
        way = 2 * STAGE_BONUS;
    return way + 0.7 * swing + STAGE_BONUS * (must_change ? 2 : 1);
}

/* Near its start, the robot may have as little room as it has there. */
static float toll_at(const Search *search, Cell cell)
{
    Stance stance = stance_of(search, cell);
    Fit fit = stance_fit(search->site, stance, face_of(search, cell.leg));
    bool at_start =
        cell.leg == LEG_APPROACH && vec_distance(stance.base.at, search->start.base.at) < 3 * CELL;
    return fit.room >= (at_start ? lesser(search->start_room, 0) : search->needed_room)
               ? (float)(1 + CROWDING_COST * fit.crowding)
               : INFINITY;
}

static int node_at(Search *search, Cell cell)
{
    uint32_t key = key_of(cell), slot = key * 2654435761U >> (32 - TABLE_BITS);
    for (; search->table[slot]; slot = (slot + 1) & ((1U << TABLE_BITS) - 1))
        if (search->nodes.items[search->table[slot] - 1].key == key)
            return search->table[slot] - 1;
    ARRAY_PUSH(search->nodes, (Node){key, NO_PARENT, INFINITY, toll_at(search, cell), false});
    search->table[slot] = search->nodes.count;
    return search->nodes.count - 1;
}

/* A turn or a swing of one cell is long enough to clip a corner that both its ends clear. */
static bool fits_between(const Search *search, const Node *from, const Node *to)
{
    Cell a = cell_of(from->key), b = cell_of(to->key);
    if (from->toll + to->toll <= 2 || a.leg != b.leg)
        return true;
    Stance start = stance_of(search, a), end = stance_of(search, b);
    end.base.yaw = start.base.yaw + wrap_angle(end.base.yaw - start.base.yaw);
    return stance_fit(search->site, stance_lerp(start, end, 0.5), face_of(search, a.leg)).room >=
           (a.leg == LEG_APPROACH ? lesser(search->start_room, 0) : 0);
}

static void offer(Search *search, int parent, Cell cell, double length)
{
    double reach = (search->site->door->width + 2) / CELL;
    if (abs(cell.x) > reach || abs(cell.y) > reach || cell.angle < 0 || cell.angle > search->widest)
        return;
    cell.yaw = (cell.yaw + YAW_CELLS) % YAW_CELLS;
    int number = node_at(search, cell);
    Node *node = &search->nodes.items[number];
    float cost =
        (parent == NO_PARENT ? 0 : search->nodes.items[parent].cost) + (float)length * node->toll;
    if (node->settled || !(cost < node->cost) ||
        (parent != NO_PARENT && !fits_between(search, &search->nodes.items[parent], node)))
        return;
    node->cost = cost;
    node->parent = parent;
    heap_push(&search->open, (uint32_t)(1000 * (cost + GREED * estimate(search, cell))), number);
}

static bool stands_open(const Search *search, Stance stance)
{
    return stance.angle >= door_open_angle(search->site->door) - ANGLE_CELL / 2;
}

/* Whether the body is out of the strip of floor that leads through the doorway. */
static bool is_out_of_way(const Search *search, Stance stance)
{
    const DoorSpec *door = search->site->door;
    Shape way = shape_box(door->width - HANDLE_ROOM, 2 * (door->width + WELL_AWAY));
    Frame middle = {door_to_world(door, (Vec){(door->width + HANDLE_ROOM) / 2, 0}),
                    door->frame.axis};
    return shape_gap(&search->site->around->vehicle->shape, frame_of(stance.base), &way, middle) >
           0;
}

/* One that holds a door is best tucked in behind the leaf, where it narrows no way past. */
static double cost_of_staying(const Search *search, Cell cell, Stance stance)
{
    if (search->aim != AIM_HOLD)
        return CELL;
    double beyond = place_of(search, cell).y + search->site->around->vehicle->shape.circumscribed -
                    search->site->door->width;
    return CELL + BEYOND_COST * greater(beyond, 0) +
           (is_out_of_way(search, stance) ? 0 : IN_WAY_COST) +
           (face_of(search, cell.leg) == SIDE_PULL ? 0 : IN_WAY_COST);
}

static bool may_leave(const Search *search, Cell cell, Stance stance)
{
    switch (search->aim) {
    case AIM_PASS:
    case AIM_OPEN:
        return stands_open(search, stance);
    case AIM_PASS_HOLDING:
        return depth_of(search, cell) > 0 && stance_is_clear_of_swing(search->site, stance);
    case AIM_PASS_AND_SHUT:
        return depth_of(search, cell) > 0 && cell.angle == 0;
    default:
        return stands_open(search, stance) && stance_is_clear_of_swing(search->site, stance);
    }
}

static bool can_take_or_leave(const Search *search, Stance stance, int face)
{
    return stance_can_reach(search->site, stance, face) &&
           stance_fit(search->site, stance, face).room >= SPARE_AT_ENDS;
}

static void change_grip(Search *search, int number, Cell cell)
{
    Stance stance = stance_of(search, cell);
    Cell changed = cell;
    if (cell.leg == LEG_APPROACH) {
        changed.leg = LEG_NEAR_HANDLE;
        if (fabs(stance_swivel(search->site, stance, search->side)) <= TURNING_SWIVEL &&
            can_take_or_leave(search, stance, search->side))
            offer(search, number, changed, CELL);
        return;
    }
    if (cell.leg == LEG_LEAVE || !stance_can_reach(search->site, stance, face_of(search, cell.leg)))
        return;
    changed.leg = LEG_LEAVE;
    if (may_leave(search, cell, stance))
        offer(search, number, changed, cost_of_staying(search, cell, stance));
    changed.leg = LEG_FAR_HANDLE;
    if (cell.leg == LEG_NEAR_HANDLE && can_take_or_leave(search, stance, -search->side))
        offer(search, number, changed, CHANGE_COST);
}

/* A leaf that is shut again latches, so that is done only for good. */
static bool may_swing(const Search *search, Cell cell, int way)
{
    if (cell.leg == LEG_NEAR_HANDLE)
        return cell.angle + way > 0;
    return cell.leg == LEG_FAR_HANDLE && cell.angle > 0 &&
           (cell.angle + way > 0 || search->aim == AIM_PASS_AND_SHUT);
}

static void expand(Search *search, int number, Cell cell)
{
    for (int way = -1; way <= 1; way += 2) {
        offer(search, number, (Cell){cell.x + way, cell.y, cell.yaw, cell.angle, cell.leg}, CELL);
        offer(search, number, (Cell){cell.x, cell.y + way, cell.yaw, cell.angle, cell.leg}, CELL);
        offer(search, number, (Cell){cell.x, cell.y, cell.yaw + way, cell.angle, cell.leg},
              2 * CELL);
        if (may_swing(search, cell, way))
            offer(search, number, (Cell){cell.x, cell.y, cell.yaw, cell.angle + way, cell.leg},
                  CELL);
    }
    change_grip(search, number, cell);
}

static bool can_turn_round(const Search *search, Stance stance)
{
    const Surroundings *around = search->site->around;
    double needed = around->vehicle->shape.circumscribed + 2 * LEAF_THICKNESS;
    return field_distance(around->field, stance.base.at) >= needed &&
           door_sweep_distance(search->site->door, stance.angle, stance.angle, stance.base.at) >=
               needed;
}

static bool is_goal(const Search *search, Cell cell)
{
    if (cell.leg != LEG_LEAVE)
        return false;
    Stance stance = stance_of(search, cell);
    double depth = depth_of(search, cell);
    switch (search->aim) {
    case AIM_PASS:
        return depth >= WELL_AWAY || (depth >= THROUGH && can_turn_round(search, stance));
    case AIM_OPEN:
        return is_out_of_way(search, stance) ||
               fabs(depth) >= search->site->door->width + WELL_AWAY;
    default:
        return true;
    }
}

static void offer_starts(Search *search)
{
    const DoorSpec *door = search->site->door;
    Vec at = vec_sub(door_from_world(door, search->start.base.at), place_of(search, (Cell){0}));
    double yaw = door->sense * wrap_angle(search->start.base.yaw - door->yaw);
    for (int corner = 0; corner < 8; corner++) {
        Cell cell = {floor_int(at.x / CELL) + (corner & 1),
                     floor_int(at.y / CELL) + (corner >> 1 & 1),
                     floor_int(yaw * YAW_CELLS / (2 * PI)) + (corner >> 2), search->start_angle,
                     LEG_APPROACH};
        offer(search, NO_PARENT, cell, CELL);
    }
}

static int run(Search *search)
{
    offer_starts(search);
    while (search->open.count > 0 && search->nodes.count < MOST_NODES) {
        int number = heap_pop(&search->open).index;
        Node *node = &search->nodes.items[number];
        if (node->settled)
            continue;
        node->settled = true;
        Cell cell = cell_of(node->key);
        if (is_goal(search, cell))
            return number;
        expand(search, number, cell);
    }
    return NO_PARENT;
}

static void lay_knots(const Search *search, int last, DoorPlan *plan)
{
    IntArray way = {0};
    for (int number = last; number != NO_PARENT; number = search->nodes.items[number].parent)
        ARRAY_PUSH(way, number);
    double yaw = search->start.base.yaw;
    ARRAY_PUSH(plan->legs[LEG_APPROACH].knots, (Knot){search->start, 0});
    for (int i = way.count - 1; i >= 0; i--) {
        Cell cell = cell_of(search->nodes.items[way.items[i]].key);
        Stance stance = stance_of(search, cell);
        stance.base.yaw = yaw += wrap_angle(stance.base.yaw - yaw);
        ARRAY_PUSH(plan->legs[cell.leg].knots, (Knot){stance, 0});
    }
    free(way.items);
}

typedef enum Attempt { ATTEMPT_FOUND, ATTEMPT_TOO_TIGHT, ATTEMPT_NO_WAY } Attempt;

static Attempt attempt(DoorPlan *plan, const DoorSite *site, DoorAim aim, Stance start, double room)
{
    Search search = {.site = site,
                     .aim = aim,
                     .start = start,
                     .needed_room = room,
                     .start_room = stance_fit(site, start, NO_FACE).room,
                     .side = plan->side = door_side_of(site->door, start.base.at),
                     .widest = floor_int(site->door->widest / ANGLE_CELL) + 1,
                     .table = NEW_ARRAY(int, 1 << TABLE_BITS)};
    if (start.angle >= SHUT_ANGLE)
        search.start_angle = clamp_int(
            floor_int(start.angle / site->door->widest * search.widest + 0.5), 1, search.widest);
    int last = run(&search);
    bool found = last != NO_PARENT;
    for (DoorLeg leg = 0; leg < LEG_COUNT; leg++) {
        plan->legs[leg].knots.count = 0;
        plan->legs[leg].face = face_of(&search, leg);
    }
    if (found)
        lay_knots(&search, last, plan);
    for (DoorTrack *leg = plan->legs; leg < plan->legs + LEG_COUNT && found; leg++)
        found = leg->knots.count == 0 || door_track_finish(leg, site);
    free(search.nodes.items);
    free(search.table);
    free(search.open.items);
    return found ? ATTEMPT_FOUND : last == NO_PARENT ? ATTEMPT_NO_WAY : ATTEMPT_TOO_TIGHT;
}

/* A way that only just fits may not survive being smoothed. Then a roomier one is looked for. */
bool door_plan(DoorPlan *plan, const DoorSite *site, DoorAim aim, Stance start)
{
    Attempt result = ATTEMPT_TOO_TIGHT;
    for (int i = 0; i < MOST_ATTEMPTS && result == ATTEMPT_TOO_TIGHT; i++)
        result = attempt(plan, site, aim, start, i * MORE_ROOM);
    return result == ATTEMPT_FOUND;
}

void door_plan_free(DoorPlan *plan)
{
    for (int leg = 0; leg < LEG_COUNT; leg++)
        free(plan->legs[leg].knots.items);
}
