/* Runs that take commands. Each works on its own copy of the scenario, which its commands join. */
#include "api/handles.h"
#include "base/plain_locale.h"
#include "io/live_command.h"

enum { MOST_RECORDED_COMMANDS = 1000000 }; /* as many as a scenario file may hold */

static void drop_document(Document *document)
{
    if (document)
        document_free(document);
    free(document);
}

/* It is read afresh, since the seed may decide what it holds. No file is opened. */
static Document *copy_with_seed(const Document *original, int seed, OrdError *error)
{
    Document *copy = NEW(Document);
    *copy = (Document){.path = copy_string(original->path),
                       .json = cJSON_Duplicate(original->json, true),
                       .lender = original};
    if (seed >= 0)
        json_set(copy->json, "seed", cJSON_CreateNumber(seed));
    cJSON *no_maps = cJSON_CreateObject();
    bool read = document_resolve(copy, no_maps, error);
    cJSON_Delete(no_maps);
    copy->lender = NULL;
    if (read)
        return copy;
    drop_document(copy);
    return NULL;
}

void live_free(Live *live)
{
    drop_document(live->document);
    text_free(&live->command);
}

/* The site points into the original's maps, which outlive every copy. */
static void start_on(OrdSim *sim, Document *document, Site site)
{
    sim->live.document = document;
    sim->run = (Run){.document = document, .sim = sim_new_on(&document->scenario, site)};
}

OrdSim *ord_sim_new_live(const OrdScenario *scenario, OrdError *error)
{
    IN_PLAIN_LOCALE;
    if (scenario->is_recording) {
        error_set(error, "%s: a recording takes no commands; replay it with ord_sim_new",
                  scenario->document.path);
        return NULL;
    }
    Timing start = clock_now();
    Document *document = copy_with_seed(&scenario->document, -1, error);
    if (!document)
        return NULL;
    OrdSim *sim = NEW(OrdSim);
    *sim = (OrdSim){.scenario = scenario, .clock_at_start = start};
    start_on(sim, document, site_new(&scenario->document.scenario));
    return run_checked(sim, error);
}

static bool check_live(const OrdSim *sim, OrdError *error)
{
    return sim->live.document || FAIL(error, "this needs a run from ord_sim_new_live");
}

bool ord_sim_reset(OrdSim *sim, int seed, OrdError *error)
{
    IN_PLAIN_LOCALE;
    Timing start = clock_now();
    Document *document =
        check_live(sim, error) ? copy_with_seed(&sim->scenario->document, seed, error) : NULL;
    if (!document)
        return false;
    OrdSim kept = {.scenario = sim->scenario, .clock_at_start = start, .unit = sim->unit};
    int threads = sim->run.sim->threads;
    Site site = sim->run.sim->site;
    sim->run.sim->site = (Site){0};
    run_release(sim);
    *sim = kept;
    start_on(sim, document, site);
    sim_use_threads(sim->run.sim, threads);
    if (sim->unit.chosen)
        sim_use_vector_unit(sim->run.sim, sim->unit.unit);
    sim->run.timing.load_seconds = clock_since(start).wall_seconds;
    return true;
}

/* The scenario's own commands of this tick go first, as they will in a replay. */
static bool prepare_for_command(OrdSim *sim, OrdError *error)
{
    if (!check_live(sim, error))
        return false;
    if (sim->run.report || live_has_ended(sim))
        return FAIL(error, "the run has ended, at %.1f s; reset it, or give a longer duration",
                    ord_sim_time(sim));
    if (sim->live.is_recorded &&
        sim->live.document->scenario.commands.count >= MOST_RECORDED_COMMANDS)
        return FAIL(error, "a recording holds at most %d commands", MOST_RECORDED_COMMANDS);
    if (!sim->run.sim->tick_has_begun) {
        looks_keep_events(sim);
        sim_take_due_commands(sim->run.sim);
    }
    return true;
}

/* A refusal is an event like any other, so the command stays in the recording. */
static bool carry_out(OrdSim *sim, OrdError *error)
{
    const Events *events = &sim->run.sim->events;
    int first = events->count;
    sim_take_due_commands(sim->run.sim);
    sim->looks.scene_is_indexed = false;
    for (int i = first; i < events->count; i++) {
        const Event *event = &events->items[i];
        if (strcmp(event->kind, "refused") == 0)
            return event->task ? FAIL(error, "%s was refused: task \"%s\" is %s", event->command,
                                      event->task, event->reason)
                               : FAIL(error, "%s was refused: %s", event->command, event->reason);
    }
    return true;
}

static cJSON *parse_command(const char *json, OrdError *error)
{
    cJSON *command = json_parse(json, 1, error);
    if (command && !cJSON_IsObject(command))
        error_set(error, "a command should be an object, not %s", json_kind(command));
    else if (cJSON_HasObjectItem(command, "at"))
        error_set(error, "a live command acts now, so it takes no \"at\"");
    else
        return command;
    cJSON_Delete(command);
    return NULL;
}

const char *ord_sim_command(OrdSim *sim, const char *json, OrdError *error)
{
    IN_PLAIN_LOCALE;
    cJSON *command = prepare_for_command(sim, error) ? parse_command(json, error) : NULL;
    if (!command || !document_add_command(sim->live.document, command, sim->run.sim->tick, error))
        return NULL;
    text_truncate(&sim->live.command, 0);
    json_print(&sim->live.command, command);
    return carry_out(sim, error) ? sim->live.command.items : NULL;
}

static bool check_drive(const OrdSim *sim, int robot, OrdTwist twist, double seconds,
                        OrdError *error)
{
    if (robot < 0 || robot >= ord_sim_robot_count(sim))
        return FAIL(error, "there is no robot %d; there are %d, counted from 0", robot,
                    ord_sim_robot_count(sim));
    if (!within_bounds(twist.vx, twist.vy, twist.w))
        return FAIL(error, "[%g, %g, %g] is not a twist that can be driven", twist.vx, twist.vy,
                    twist.w);
    return seconds >= 0 || FAIL(error, "a robot cannot be driven for %g s", seconds);
}

/* Unless it is being recorded, a run keeps no drive commands, so that its memory does not grow. A
 * recording may still be asked for before the first step. */
bool ord_sim_drive(OrdSim *sim, int robot, OrdTwist twist, double seconds, OrdError *error)
{
    if (!check_drive(sim, robot, twist, seconds, error) || !prepare_for_command(sim, error))
        return false;
    Sim *running = sim->run.sim;
    double left = seconds_in(ticks_in(running->scenario->duration) - running->tick);
    Command drive = {.at = seconds_in(running->tick),
                     .kind = COMMAND_DRIVE,
                     .live = true,
                     .target = robot,
                     .twist = inner_twist(twist),
                     .seconds = lesser(seconds, left)};
    bool kept = sim->live.is_recorded || running->tick == 0;
    document_add_drive(sim->live.document, drive, kept);
    bool obeyed = carry_out(sim, error);
    if (!kept)
        document_forget_command(sim->live.document, --running->next_command);
    return obeyed;
}
