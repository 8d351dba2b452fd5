/* Moving a sitting through time. */
#include "gui/sitting/sitting.h"

static void record_step(Sitting *sitting)
{
    const Sim *sim = sitting->play.sim;
    Recording *recording = &sitting->recording;
    if (sim->tick <= recording->hashes.count) {
        if (hash_log_at(&recording->hashes, sim->tick) == (uint32_t)sim->hash)
            return;
        sitting->first_difference = sim->tick;
    }
    hash_log_truncate(&recording->hashes, sim->tick - 1);
    hash_log_add(&recording->hashes, (uint32_t)sim->hash);
    recording->last_hash = sim->hash;
    recording->end = RECORDING_SITTING;
}

static void step_in_sight(Sitting *sitting)
{
    play_step(&sitting->play);
    sitting->changes += sitting->play.sim->events.count > 0;
    record_step(sitting);
}

void sitting_step(Sitting *sitting)
{
    sitting->seek_to = NOT_YET;
    sitting->spare_is_running = false;
    step_in_sight(sitting);
}

static void show_spare(Sitting *sitting)
{
    Play shown = sitting->play;
    sitting->play = sitting->spare;
    sitting->spare = shown;
    sitting->spare_is_running = false;
}

static void stop_if_there(Sitting *sitting)
{
    if (sitting->spare_is_running && sitting->spare.sim->tick == sitting->seek_to)
        show_spare(sitting);
    if (sitting->play.sim->tick != sitting->seek_to)
        return;
    sitting->seek_to = NOT_YET;
    sim_take_due_commands(sitting->play.sim);
    sitting->changes++;
}

void sitting_seek(Sitting *sitting, int tick)
{
    sitting->seek_to = clamp_int(tick, 0, sitting_length(sitting));
    bool back = sitting->seek_to < sitting->play.sim->tick;
    if (back && (!sitting->spare_is_running || sitting->spare.sim->tick > sitting->seek_to))
        play_start(&sitting->spare, &sitting->document->scenario);
    sitting->spare_is_running = back;
    stop_if_there(sitting);
}

void sitting_seek_step(Sitting *sitting)
{
    if (sitting->spare_is_running)
        play_step(&sitting->spare);
    else
        step_in_sight(sitting);
    stop_if_there(sitting);
}
