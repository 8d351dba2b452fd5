#include "io/dispatch_report.h"

#include "io/report_parts.h"
#include "sim/dispatching.h"

void report_add_dispatch(cJSON *report, const Sim *sim)
{
    cJSON_AddNumberToObject(report, "flat_batteries", sim_flat_count(sim));
    cJSON *entry = cJSON_AddObjectToObject(report, "dispatch");
    report_add_text(entry, "policy", policy_names[sim->scenario->dispatch.policy]);
    cJSON_AddNumberToObject(entry, "preemptions", sim->board.preemptions);
    cJSON_AddNumberToObject(entry, "reassignments", sim->board.reassignments);
}

void summarise_dispatch(Text *text, const Sim *sim)
{
    const TaskBoard *board = &sim->board;
    if (sim->scenario->demand.given || board->preemptions + board->reassignments > 0)
        text_printf(text, "  dispatch %s; %d pre-empted, %d reassigned\n",
                    policy_names[sim->scenario->dispatch.policy], board->preemptions,
                    board->reassignments);
}

void expect_no_flat_battery(cJSON *usual, const Sim *sim)
{
    for (int i = 0; i < sim->robot_count; i++) {
        if (sim_battery(sim, i)) {
            cJSON_AddNumberToObject(usual, "flat_batteries", 0);
            return;
        }
    }
}

static const char *phrase_for(const char *why)
{
    static const char *const phrases[][2] = {
        {"nearest", "was the nearest free robot"},
        {"in_time", "was the nearest free robot that could meet the deadline"},
        {"no_other_work", "was the nearest free robot with no work of its own"},
        {"earliest", "would finish first"},
        {"batch", "was its match in the best batch"},
        {"preempted", "was the nearest that could put its task aside"}};
    for (int i = 0; i < COUNT_OF(phrases); i++)
        if (strcmp(why, phrases[i][0]) == 0)
            return phrases[i][1];
    return NULL;
}

void explain_choice(Text *text, const Sim *sim, const Task *task)
{
    static const char *const bars[BAR_NONE] = {[BAR_BUSY] = "busy",
                                               [BAR_UNABLE] = "not able",
                                               [BAR_NO_WAY] = "with no way there",
                                               [BAR_CHARGE] = "short of charge"};
    const Choice *choice = &task->choice;
    if (!choice->why)
        return;
    const char *name = sim->specs[choice->robot].name, *phrase = phrase_for(choice->why);
    if (!phrase) {
        text_printf(text, "No robot seemed to have a way there, so %s tried.", name);
        return;
    }
    text_printf(text, "%s %s: %.0f s to %s.", name, phrase, choice->seconds,
                sim->scenario->dispatch.policy == POLICY_NEAREST ? "get there" : "finish");
    if (choice->runner_up != NOBODY)
        text_printf(text, " Best of the rest: %s, %.0f s.", sim->specs[choice->runner_up].name,
                    choice->runner_up_seconds);
    int listed = 0;
    for (int bar = 0; bar < BAR_NONE; bar++)
        if (choice->barred[bar] > 0)
            text_printf(text, "%s%d %s", listed++ ? ", " : " Passed over: ", choice->barred[bar],
                        bars[bar]);
    text_add(text, listed ? "." : "");
}

void report_add_choice(cJSON *entry, const Sim *sim, const Task *task)
{
    if (task->spec.flow)
        report_add_text(entry, "flow", task->spec.flow);
    if (task->spec.carry)
        return;
    Text explanation = {0};
    explain_choice(&explanation, sim, task);
    report_add_text(entry, "why", task->choice.why);
    report_add_text(entry, "explanation", explanation.items);
    cJSON_AddNumberToObject(entry, "preemptions", task->preemptions);
    cJSON_AddNumberToObject(entry, "reassignments", task->reassignments);
    text_free(&explanation);
}

void report_add_battery(cJSON *entry, const Sim *sim, int robot)
{
    const Battery *battery = sim_battery(sim, robot);
    if (!battery)
        return;
    cJSON *figures = cJSON_AddObjectToObject(entry, "battery");
    report_add_number(figures, "charge", battery->charge);
    report_add_number(figures, "lowest", battery->lowest);
    report_add_number(figures, "used_wh", battery->used);
    report_add_number(figures, "charged_wh", battery->charged);
    cJSON_AddNumberToObject(figures, "charges", battery->charges);
    cJSON_AddBoolToObject(figures, "flat", battery->flat);
}
