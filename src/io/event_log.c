/* Events as JSON Lines. */
#include "io/run.h"

static void write_number(Text *text, const char *key, double number)
{
    text_printf(text, ", \"%s\": ", key);
    text_add_number(text, round(number * 1000) / 1000);
}

static void write_event(Text *text, const Event *event, int tick, const Floors *floors)
{
    const char *floor =
        event->has_place ? floor_name(floors, floor_at(floors, event->place)) : event->floor;
    const char *const parts[][2] = {{"event", event->kind},
                                    {"robot", event->robot},
                                    {"other", event->other},
                                    {"task", event->task},
                                    {"obstacle", event->obstacle},
                                    {"person", event->person},
                                    {"door", event->door},
                                    {"zone", event->zone},
                                    {"payload", event->payload},
                                    {"command", event->command},
                                    {"from", event->from},
                                    {"to", event->to},
                                    {"name", event->name},
                                    {"result", event->result},
                                    {"reason", event->reason},
                                    {"lift", event->lift},
                                    {"floor", floor}};
    text_add(text, "{\"t\": ");
    text_add_fixed(text, seconds_in(tick), 1);
    for (int i = 0; i < COUNT_OF(parts); i++) {
        if (parts[i][1]) {
            text_printf(text, ", \"%s\": ", parts[i][0]);
            json_print_string(text, parts[i][1]);
        }
    }
    if (event->measure)
        write_number(text, event->measure, event->value);
    if (event->has_place) {
        write_number(text, "x", floor_local(floors, event->place).x);
        write_number(text, "y", floor_local(floors, event->place).y);
    }
    if (event->has_place && event->name)
        write_number(text, "deg", event->heading * 180 / PI);
    text_add(text, "}\n");
}

static void write_events(Output *output, const Run *run)
{
    ARRAY_EACH (event, run->sim->events)
        write_event(&output->text, event, run->sim->tick - 1, &run->sim->scenario->floors);
}

const OutputFormat events_format = {.name = "events", .step = write_events};
