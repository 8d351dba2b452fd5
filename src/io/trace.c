/* Ground truth as CSV, a row for each robot every tick. */
#include "io/run.h"

enum { DECIMALS = 5 };

/* A spreadsheet would run a cell that starts like a formula, unless an apostrophe leads. */
static void add_csv_text(Text *text, const char *cell)
{
    bool formula = cell[0] && strchr("=+-@", cell[0]);
    if (!formula && !strpbrk(cell, ",\"")) {
        text_add(text, cell);
        return;
    }
    text_add(text, formula ? "\"'" : "\"");
    for (; *cell; cell++)
        text_add_bytes(text, *cell == '"' ? "\"\"" : cell, *cell == '"' ? 2 : 1);
    text_add(text, "\"");
}

static void write_rows(Output *output, const Run *run)
{
    const Sim *sim = run->sim;
    Text *text = &output->text;
    for (int i = 0; i < sim->robot_count; i++) {
        const BodyState *body = world_body(sim->world, i);
        double numbers[] = {body->pose.at.x,      body->pose.at.y,      body->pose.yaw,
                            body->twist.linear.x, body->twist.linear.y, body->twist.turn};
        text_add_fixed(text, seconds_in(sim->tick), 1);
        text_add(text, ",robot,");
        add_csv_text(text, sim->robots[i].spec->name);
        text_add(text, ",0,");
        for (int column = 0; column < COUNT_OF(numbers); column++) {
            text_add_fixed(text, numbers[column], DECIMALS);
            text_add(text, ",");
        }
        text_add(text, state_names[sim->robots[i].state]);
        text_add(text, ",\n");
    }
}

static bool begin_trace(Output *output, const Run *run, OrdError *error)
{
    (void)error;
    text_add(&output->text, "t,kind,name,floor,x,y,yaw,vx,vy,w,state,joints\n");
    write_rows(output, run);
    return true;
}

const OutputFormat trace_format = {.name = "trace", .begin = begin_trace, .step = write_rows};
