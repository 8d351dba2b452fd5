#include "sim/crowd.h"

#include "robot/streams.h"
#include "sim/door_people.h"
#include "sim/gait.h"
#include "sim/manners.h"
#include "world/walker.h"

#define NOTICED_GAP 2.5
#define PAYLOAD_LEAD 1.0 /* seconds of a payload's motion that people keep out of */
#define FACING_RATE 6.0

static void add_person(Crowd *crowd, int number)
{
    Sim *sim = crowd->sim;
    const PersonSpec *spec = &sim->scenario->people.items[number];
    const Vec *route = spec->route.items;
    Person *person = &crowd->people[number];
    *person = (Person){
        .spec = spec,
        .body = sim->first_body[BODY_PERSON] + number,
        .random = random_stream((uint64_t)sim->scenario->seed, PERSON_STREAMS + (uint64_t)number),
        .at = route[0],
        .arrived = spec->route.count == 1,
        .legs = NEW_ARRAY(Polyline, spec->route.count),
        .gives_way_to = NOBODY};
    double yaw = person->arrived ? 0 : vec_angle(vec_sub(route[1], route[0]));
    world_add_walker(sim->world, person->body, &crowd->shape, (Pose){person->at, yaw});
    sim_show_body(sim, person->body, &crowd->shape, spec->name);
}

Crowd *crowd_new(Sim *sim)
{
    int count = sim->scenario->people.count;
    if (count == 0)
        return NULL;
    Crowd *crowd = NEW(Crowd);
    *crowd = (Crowd){.sim = sim,
                     .people = NEW_ARRAY(Person, count),
                     .count = count,
                     .shape = shape_disc(PERSON_RADIUS),
                     .walls = site_field(&sim->site, WORLD_MAP, false),
                     .known = site_field(&sim->site, WORLD_MAP, true),
                     .robots = NEW_ARRAY(Neighbour, sim->robot_count)};
    for (int i = 0; i < count; i++)
        add_person(crowd, i);
    return crowd;
}

void crowd_free(Crowd *crowd)
{
    if (!crowd)
        return;
    for (Person *person = crowd->people; person < crowd->people + crowd->count; person++) {
        for (int i = 0; i < person->spec->route.count; i++)
            free(person->legs[i].items);
        free(person->legs);
        free(person->way.points.items);
        free(person->aside.points.items);
    }
    plan_scratch_free(&crowd->plan);
    free(crowd->people);
    free(crowd->robots);
    free(crowd->near.items);
    free(crowd->found.items);
    free(crowd->outline.items);
    free(crowd->avoided.items);
    free(crowd);
}

bool crowd_is_walking(const Crowd *crowd)
{
    for (int i = 0; crowd && i < crowd->count; i++)
        if (!crowd->people[i].arrived)
            return true;
    return false;
}

double neighbour_gap(const Neighbour *neighbour, Vec point)
{
    Vec from = neighbour->frame.origin;
    double reach = neighbour->radius + PERSON_RADIUS;
    if (!neighbour->shape)
        return sqrt(segment_distance_squared(from, neighbour->stop, point)) - reach;
    double distance = shape_distance(neighbour->shape, frame_to_local(neighbour->frame, point));
    if (neighbour->kind != BODY_PAYLOAD)
        return distance - reach;
    Frame later = {neighbour->stop, neighbour->frame.axis};
    return lesser(distance, shape_distance(neighbour->shape, frame_to_local(later, point))) - reach;
}

/* The disc grows by as much as the robot's way to a stop bows from a straight line. */
static Neighbour sweep_robot(const Sim *sim, int number)
{
    const Robot *robot = &sim->robots[number];
    const BodyState *body = world_body(sim->world, number);
    Neighbour swept = {.body = number,
                       .kind = BODY_ROBOT,
                       .frame = body->frame,
                       .velocity = vec_rotate(body->twist.linear, body->frame.axis),
                       .stop = body->pose.at,
                       .radius = robot_shape(robot)->circumscribed};
    if (twist_is_zero(body->twist) && twist_is_zero(robot->command))
        return swept;
    StoppingPath path = drive_stopping_path(&sim->scenario->robots.items[number].vehicle.drive,
                                            body->twist, robot->command);
    Pose obeyed = pose_advance(body->pose, path.obeying.twist, TICK);
    Arc braking = path.braking;
    swept.stop = pose_advance(obeyed, braking.twist, braking.seconds).at;
    double length = vec_length(braking.twist.linear) * braking.seconds;
    swept.radius += length * lesser(fabs(braking.twist.turn) * braking.seconds / 8, 0.5) +
                    sqrt(segment_distance_squared(body->pose.at, swept.stop, obeyed.at));
    return swept;
}

static Neighbour describe(const Crowd *crowd, const Person *person, int body)
{
    const Sim *sim = crowd->sim;
    if (body < sim->robot_count)
        return crowd->robots[body];
    const BodyState *state = world_body(sim->world, body);
    Neighbour other = {.body = body, .frame = state->frame, .stop = state->pose.at};
    const Person *walker = crowd_person(crowd, body);
    if (walker) {
        other.kind = BODY_PERSON;
        other.radius = PERSON_RADIUS;
        other.velocity = walker->velocity;
        if (walker < person)
            other.stop = vec_add(other.stop, vec_scale(walker->velocity, TICK));
        return other;
    }
    other.shape = sim->scene.bodies.items[body].shape;
    BodyKind kind = sim_body_kind(sim, body);
    other.kind = kind == BODY_LIFT ? BODY_OBSTACLE : kind;
    if (other.kind == BODY_PAYLOAD) {
        other.velocity = vec_rotate(state->twist.linear, state->frame.axis);
        other.stop = vec_add(other.stop, vec_scale(other.velocity, PAYLOAD_LEAD));
        other.radius = fabs(state->twist.turn) * other.shape->circumscribed * PAYLOAD_LEAD;
    }
    return other;
}

/* Nearest first. */
static void gather_neighbours(Crowd *crowd, const Person *person)
{
    const Scene *scene = &crowd->sim->scene;
    double reach = PERSON_RADIUS + scene->small_reach + greater(NOTICED_GAP, crowd->longest_sweep);
    buckets_find(&scene->small_bodies, box_around(person->at, reach), &crowd->found);
    ARRAY_EACH (body, scene->large_bodies)
        ARRAY_PUSH(crowd->found, *body);
    crowd->near.count = 0;
    ARRAY_EACH (body, crowd->found) {
        if (*body == person->body || !scene->bodies.items[*body].shape)
            continue;
        Neighbour other = describe(crowd, person, *body);
        other.gap = neighbour_gap(&other, person->at);
        if (other.gap > NOTICED_GAP)
            continue;
        int place = crowd->near.count;
        ARRAY_PUSH(crowd->near, other);
        for (; place > 0 && crowd->near.items[place - 1].gap > other.gap; place--)
            crowd->near.items[place] = crowd->near.items[place - 1];
        crowd->near.items[place] = other;
    }
}

/* They come round to face the way that they walk. */
static void take_step(const Crowd *crowd, const Person *person)
{
    Sim *sim = crowd->sim;
    Vec ahead = vec_unrotate(person->velocity, world_body(sim->world, person->body)->frame.axis);
    bool turns = vec_length(ahead) > 0.1 && !person->startled;
    world_walk(sim->world, person->body, person->velocity,
               turns ? clamp(vec_rough_angle(ahead) / TICK, -FACING_RATE, FACING_RATE) : 0);
    sim->hash = hash_number(hash_number(sim->hash, person->velocity.x), person->velocity.y);
}

void crowd_walk(Crowd *crowd)
{
    if (!crowd)
        return;
    const Sim *sim = crowd->sim;
    crowd->longest_sweep = 0;
    for (int i = 0; i < sim->robot_count; i++) {
        const Neighbour *swept = &crowd->robots[i];
        crowd->robots[i] = sweep_robot(sim, i);
        crowd->longest_sweep =
            greater(crowd->longest_sweep,
                    vec_distance(swept->frame.origin, swept->stop) + swept->radius + 0.5);
    }
    Person *end = crowd->people + crowd->count;
    for (Person *person = crowd->people; person < end; person++)
        person->at = world_body(sim->world, person->body)->pose.at;
    for (Person *person = crowd->people; person < end; person++) {
        gather_neighbours(crowd, person);
        if (!person_minds_doors(crowd, person)) {
            manners_review(crowd, person);
            gait_choose(crowd, person);
        }
        take_step(crowd, person);
    }
}
