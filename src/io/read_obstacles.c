/* A scenario's `obstacles`, and those that commands bring. */
#include "io/read_floors.h"
#include "io/sections.h"

#define SMALLEST_OBSTACLE 0.001
#define LARGEST_OBSTACLE 10000.0

static bool read_circle(Reader *reader, cJSON *value, void *target)
{
    Obstacle *obstacle = target;
    double parts[3] = {0};
    if (!read_numbers(reader, value, 3, 3, "[x, y, radius]", parts))
        return false;
    obstacle->centre = (Vec){parts[0], parts[1]};
    obstacle->shape = shape_disc(parts[2]);
    if (parts[2] < SMALLEST_OBSTACLE || parts[2] > LARGEST_OBSTACLE)
        return FAIL(reader->error, "the radius must be from %g to %g", SMALLEST_OBSTACLE,
                    LARGEST_OBSTACLE);
    return check_on_floor(reader, box_around(obstacle->centre, parts[2])) &&
           place_on_floor(reader, &obstacle->centre);
}

static bool read_solid_box(Reader *reader, cJSON *value, void *target)
{
    Obstacle *obstacle = target;
    Box box;
    if (!read_box(reader, value, &box))
        return false;
    Vec size = vec_sub(box.high, box.low);
    if (greater(size.x, size.y) > LARGEST_OBSTACLE)
        return FAIL(reader->error, "a side may be at most %g m", LARGEST_OBSTACLE);
    obstacle->centre = vec_lerp(box.low, box.high, 0.5);
    obstacle->shape = shape_box(size.x, size.y);
    return check_on_floor(reader, box) && place_on_floor(reader, &obstacle->centre);
}

const Setting obstacle_settings[] = {
    FLOOR_SETTING,
    {"name", "`obstacle_1`, `obstacle_2` and so on if left out", NAME_IN(Obstacle, name)},
    {"circle", "[x, y, radius]", READ_BY(read_circle),
     .form = A_TUPLE(A_COORDINATE, A_COORDINATE, A_NUMBER(SMALLEST_OBSTACLE, LARGEST_OBSTACLE))},
    {"box", "[x0, y0, x1, y1]", READ_BY(read_solid_box), .form = &box_form},
    {0},
};

/* `target` is the command that brings the obstacle, if one does. Such a one may take the name of an
 * earlier obstacle, and the name then means the new one. */
bool read_obstacle(Reader *reader, cJSON *value, void *target)
{
    Command *bringer = target;
    Obstacle obstacle = {.at_start = !bringer};
    int number = reader->scenario->obstacles.count;
    supply_name(value, "name", "obstacle", number + 1);
    if (!check_total(reader, number + 1, MOST_OBSTACLES_IN_ALL, "obstacles", NULL) ||
        !read_settings(reader, value, obstacle_settings, &obstacle))
        return false;
    if (cJSON_HasObjectItem(value, "circle") == cJSON_HasObjectItem(value, "box"))
        return FAIL(reader->error, "an obstacle needs one of \"circle\" and \"box\"");
    if (!check_out_of_cars(reader, &obstacle.shape, (Pose){obstacle.centre, 0}))
        return false;
    ARRAY_PUSH(reader->scenario->obstacles, obstacle);
    if (!bringer)
        return claim_name(reader, &reader->obstacles, obstacle.name);
    name_index_add(&reader->obstacles, obstacle.name);
    bringer->target = number;
    return true;
}

bool read_obstacles(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    return read_list(reader, value, MOST_OBSTACLES_IN_ALL, read_obstacle, NULL);
}

const Form obstacle_form = {FORM_OBJECT, "obstacle", .keys = obstacle_settings,
                            .one_of = WORDS("circle", "box")};
const Form obstacles_form = {FORM_LIST, .item = &obstacle_form, .high = MOST_OBSTACLES_IN_ALL};
