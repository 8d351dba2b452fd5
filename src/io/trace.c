/* Ground truth as CSV, a row for each moving thing every tick. */
#include "io/trace.h"

#include "io/escape.h"
#include "io/estimate_outputs.h"

enum { DECIMALS = 5 };

void trace_row(Text *text, const Sim *sim, const TraceRow *row)
{
    int floor = floor_at(&sim->scenario->floors, row->pose.at);
    Vec at = floor_from_world(&sim->scenario->floors, floor, row->pose.at);
    double numbers[] = {
        at.x, at.y, row->pose.yaw, row->twist.linear.x, row->twist.linear.y, row->twist.turn};
    text_add_fixed(text, seconds_in(sim->tick), 1);
    text_add(text, ",");
    text_add(text, row->kind);
    text_add(text, ",");
    add_csv_text(text, row->name);
    text_add(text, ",");
    text_add_number(text, floor);
    text_add(text, ",");
    for (int column = 0; column < COUNT_OF(numbers); column++) {
        text_add_fixed(text, numbers[column], DECIMALS);
        text_add(text, ",");
    }
    text_add(text, row->state ? row->state : "");
    text_add(text, ",");
    for (int i = 0; i < row->joint_count; i++) {
        text_add(text, i > 0 ? " " : "");
        text_add_fixed(text, row->joints[i], DECIMALS);
    }
    text_add(text, "\n");
}

/* The bodies of one kind that are in the world. */
static void write_bodies(Text *text, const Sim *sim, BodyKind kind)
{
    for (int i = sim->first_body[kind]; i < sim->first_body[kind + 1]; i++) {
        const BodyState *body = world_body(sim->world, i);
        TraceRow row = {.kind = body_kind_names[kind],
                        .name = sim->body_names.items[i],
                        .pose = body->pose,
                        .twist = body->twist,
                        .state = kind == BODY_ROBOT ? state_names[sim->robots[i].state] : NULL};
        if (sim->scene.bodies.items[i].shape)
            trace_row(text, sim, &row);
    }
}

/* A car is on the floor that it left until it gets to the next. */
static void write_cars(Text *text, const Sim *sim)
{
    ARRAY_EACH (car, sim->lifts.cars) {
        Pose pose = {floor_to_world(&sim->scenario->floors, car->floor, car->spec->pose.at),
                     car->spec->pose.yaw};
        trace_row(text, sim,
                  &(TraceRow){.kind = body_kind_names[BODY_LIFT],
                              .name = car->spec->name,
                              .pose = pose,
                              .state = car_phase_names[car->phase]});
    }
}

static void write_rows(Output *output, const Run *run)
{
    write_bodies(&output->text, run->sim, BODY_ROBOT);
    write_bodies(&output->text, run->sim, BODY_PERSON);
    write_bodies(&output->text, run->sim, BODY_PAYLOAD);
    trace_doors(&output->text, run->sim);
    write_cars(&output->text, run->sim);
    trace_estimates(&output->text, run->sim);
}

static bool begin_trace(Output *output, const Run *run, OrdError *error)
{
    (void)error;
    text_add(&output->text, "t,kind,name,floor,x,y,yaw,vx,vy,w,state,joints\n");
    write_rows(output, run);
    return true;
}

const OutputFormat trace_format = {.name = "trace", .begin = begin_trace, .step = write_rows};
