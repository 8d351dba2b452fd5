#include "sim/collisions.h"

static void name_party(Sim *sim, int body, Event *event)
{
    const char **names[BODY_KINDS] = {
        event->robot ? &event->other : &event->robot,     &event->person, &event->door,
        event->payload ? &event->other : &event->payload, &event->lift,   &event->obstacle};
    *names[sim_body_kind(sim, body)] = sim->body_names.items[body];
    if (body < sim->robot_count)
        sim->robots[body].counts.collisions++;
}

static bool is_ours(const Sim *sim, int body)
{
    return body != WALL_BODY &&
           (sim_body_kind(sim, body) == BODY_ROBOT || sim_body_kind(sim, body) == BODY_PAYLOAD);
}

void count_collision(Sim *sim, Contact contact)
{
    if (!is_ours(sim, contact.body))
        contact = (Contact){contact.other, contact.body};
    if (!is_ours(sim, contact.body))
        return;
    Event event = {.kind = "collision", .reason = "wall"};
    sim->collisions++;
    name_party(sim, contact.body, &event);
    if (contact.other != WALL_BODY) {
        event.reason = body_kind_names[sim_body_kind(sim, contact.other)];
        name_party(sim, contact.other, &event);
    }
    ARRAY_PUSH(sim->events, event);
}
