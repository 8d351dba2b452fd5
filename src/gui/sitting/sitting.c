/* Changing a sitting, and taking changes back. */
#include "gui/sitting/sitting.h"

#include "gui/sitting/expectations.h"
#include "io/live_command.h"

enum { MOST_UNDOS = 200 };

static void forget(Snapshots *snapshots)
{
    ARRAY_EACH (snapshot, *snapshots)
        free(snapshot->json);
    snapshots->count = 0;
}

static void drop_document(Sitting *sitting)
{
    play_free(&sitting->play);
    play_free(&sitting->spare);
    document_free(sitting->document);
    free(sitting->document);
}

void sitting_free(Sitting *sitting)
{
    if (!sitting)
        return;
    drop_document(sitting);
    cJSON_Delete(sitting->stored_maps);
    load_log_free(&sitting->inputs);
    recording_free(&sitting->recording);
    forget(&sitting->undo);
    forget(&sitting->redo);
    free(sitting->undo.items);
    free(sitting->redo.items);
    free(sitting);
}

static Snapshot take_snapshot(const Sitting *sitting)
{
    Text json = {0};
    json_print(&json, sitting->document->json);
    return (Snapshot){json.items, sitting->play.sim->tick, sitting_length(sitting),
                      sitting->revision};
}

/* Keeps the snapshot if a change followed it, and frees it if not. */
static bool keep_if(bool changed, Sitting *sitting, Snapshot before)
{
    Snapshots *undo = &sitting->undo;
    if (!changed) {
        free(before.json);
        return false;
    }
    if (before.json && undo->count == MOST_UNDOS) {
        free(undo->items[0].json);
        memmove(undo->items, undo->items + 1, (size_t)--undo->count * sizeof(Snapshot));
    }
    if (before.json)
        ARRAY_PUSH(*undo, before);
    forget(&sitting->redo);
    sitting->revision = ++sitting->last_revision;
    return true;
}

/* Whatever was recorded beyond the present step no longer follows from it. */
static void branch_here(Sitting *sitting)
{
    const Sim *sim = sitting->play.sim;
    hash_log_truncate(&sitting->recording.hashes, sim->tick);
    sitting->recording.last_hash = sim->hash;
    sitting->recording.end = RECORDING_SITTING;
    sitting->restored_length = 0;
    sitting->seek_to = NOT_YET;
    sitting->spare_is_running = false;
    sitting->changes++;
}

static bool does(const cJSON *command, CommandKind kind)
{
    const char *name = cJSON_GetStringValue(cJSON_GetObjectItem(command, "do"));
    return name && strcmp(name, command_names[kind]) == 0;
}

/* A stretch of driving is many commands, and one thing to undo. */
static bool continues_driving(const Sitting *sitting, const cJSON *command)
{
    const Sim *sim = sitting->play.sim;
    return does(command, COMMAND_DRIVE) && sim->tick < sim->driven_until && sitting->undo.count > 0;
}

bool sitting_command(Sitting *sitting, cJSON *command, OrdError *error)
{
    Snapshot before = continues_driving(sitting, command) ? (Snapshot){0} : take_snapshot(sitting);
    bool added = document_add_command(sitting->document, command, sitting->play.sim->tick, error);
    if (added) {
        if (does(command, COMMAND_ADD_TASK) || does(command, COMMAND_CANCEL))
            expect_drop(sitting->document->json, "tasks", NULL);
        branch_here(sitting);
        sim_take_due_commands(sitting->play.sim);
    }
    return keep_if(added, sitting, before);
}

static bool start_over(Sitting *sitting, cJSON *scenario, OrdError *error)
{
    Document *document = NEW(Document);
    *document = (Document){.path = copy_string(sitting->document->path), .json = scenario};
    if (!document_resolve(document, sitting->stored_maps, error)) {
        document_free(document);
        free(document);
        return false;
    }
    drop_document(sitting);
    sitting->document = document;
    play_start(&sitting->play, &document->scenario);
    branch_here(sitting);
    return true;
}

bool sitting_edit(Sitting *sitting, cJSON *scenario, OrdError *error)
{
    Snapshot before = take_snapshot(sitting);
    return keep_if(start_over(sitting, scenario, error), sitting, before);
}

static bool restore(Sitting *sitting, Snapshots *from, Snapshots *to)
{
    if (from->count == 0)
        return false;
    ARRAY_PUSH(*to, take_snapshot(sitting));
    Snapshot snapshot = from->items[--from->count];
    OrdError error;
    bool restored = start_over(sitting, json_parse(snapshot.json, 1, &error), &error);
    free(snapshot.json);
    sitting->revision = snapshot.revision;
    sitting->restored_length = snapshot.length;
    sitting_seek(sitting, snapshot.tick);
    return restored;
}

bool sitting_undo(Sitting *sitting)
{
    return restore(sitting, &sitting->undo, &sitting->redo);
}

bool sitting_redo(Sitting *sitting)
{
    return restore(sitting, &sitting->redo, &sitting->undo);
}
