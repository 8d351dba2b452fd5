/* Events as JSON Lines. */
#include "io/run.h"

static void write_event(Text *text, const Event *event, int tick)
{
    const char *const parts[][2] = {{"event", event->kind},        {"robot", event->robot},
                                    {"other", event->other},       {"task", event->task},
                                    {"obstacle", event->obstacle}, {"command", event->command},
                                    {"from", event->from},         {"to", event->to},
                                    {"reason", event->reason}};
    text_add(text, "{\"t\": ");
    text_add_fixed(text, seconds_in(tick), 1);
    for (int i = 0; i < COUNT_OF(parts); i++) {
        if (parts[i][1]) {
            text_printf(text, ", \"%s\": ", parts[i][0]);
            json_print_string(text, parts[i][1]);
        }
    }
    if (event->measure) {
        text_printf(text, ", \"%s\": ", event->measure);
        text_add_number(text, round(event->value * 1000) / 1000);
    }
    text_add(text, "}\n");
}

static void write_events(Output *output, const Run *run)
{
    ARRAY_EACH (event, run->sim->events)
        write_event(&output->text, event, run->sim->tick - 1);
}

const OutputFormat events_format = {.name = "events", .step = write_events};
