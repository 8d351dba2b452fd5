#include "study/folder.h"
#include "study/journal.h"
#include "study/study.h"

#include <unistd.h>

enum { MOST_NAMED = 10 };

typedef struct Merge {
    Results whole;
    const char *first;    /* the folder that the others must agree with */
    const char **sources; /* each shard's folder */
    int shard_count;
} Merge;

static bool begin(Merge *merge, const Results *part, const char *folder, OrdError *error)
{
    merge->first = folder;
    merge->shard_count = part->shard.count;
    merge->sources = NEW_ARRAY(const char *, part->shard.count);
    return results_open(&merge->whole, cJSON_Duplicate(part->layout.json, true), (Shard){1, 1},
                        error);
}

static bool check_belongs(const Merge *merge, const Results *part, const char *folder,
                          OrdError *error)
{
    Shard shard = part->shard;
    if (strcmp(part->layout.fingerprint, merge->whole.layout.fingerprint) != 0 ||
        part->layout.run_count != merge->whole.layout.run_count)
        return FAIL(
            error,
            "%s: its suite, a file that it uses or the build of Orderly differs from that of %s",
            folder, merge->first);
    if (shard.count != merge->shard_count)
        return FAIL(error, "%s: it is one of %d shards, but %s is one of %d", folder, shard.count,
                    merge->first, merge->shard_count);
    if (merge->sources[shard.number - 1])
        return FAIL(error, "%s: shard %d/%d is given twice, also as %s; keep one", folder,
                    shard.number, shard.count, merge->sources[shard.number - 1]);
    return results_done(part) == results_expected(part) ||
           FAIL(error, "%s: only %d of its %d runs are done; repeat its orderly bench to finish it",
                folder, results_done(part), results_expected(part));
}

static bool add_shard(Merge *merge, const char *folder, OrdError *error)
{
    if (!folder_has(folder, JOURNAL_FILE))
        return FAIL(error, "%s: there is no %s in it; name folders that orderly bench wrote",
                    folder, JOURNAL_FILE);
    Results part;
    bool added = journal_load(&part, folder, error) &&
                 (merge->sources || begin(merge, &part, folder, error)) &&
                 check_belongs(merge, &part, folder, error);
    for (int run = 0; added && run < part.layout.run_count; run++) {
        if (part.rows[run].outcome) {
            merge->whole.rows[run] = part.rows[run];
            part.rows[run] = (Row){0};
        }
    }
    if (added)
        merge->sources[part.shard.number - 1] = folder;
    results_free(&part);
    return added;
}

static bool check_complete(const Merge *merge, OrdError *error)
{
    Text numbers = {0};
    int missing = 0;
    for (int i = 0; i < merge->shard_count; i++)
        if (!merge->sources[i] && missing++ < MOST_NAMED)
            text_printf(&numbers, "%s%d/%d", missing > 1 ? ", " : "", i + 1, merge->shard_count);
    if (missing > 0)
        error_set(error, "%d of %d shards missing: %s%s", missing, merge->shard_count,
                  numbers.items, missing > MOST_NAMED ? " and more" : "");
    text_free(&numbers);
    return missing == 0;
}

/* Merging again is harmless; anything else there would be lost. */
static bool check_target(const Merge *merge, const char *folder, OrdError *error)
{
    if (!folder_has(folder, JOURNAL_FILE))
        return true;
    Results there;
    bool same = journal_load(&there, folder, error) && there.shard.count == 1 &&
                strcmp(there.layout.fingerprint, merge->whole.layout.fingerprint) == 0;
    results_free(&there);
    return same || FAIL(error, "%s: it holds other results; choose another folder", folder);
}

static bool spares_shards(const Merge *merge, const char *folder, OrdError *error)
{
    LoadLog inputs = {0};
    for (int i = 0; i < merge->shard_count; i++)
        ARRAY_PUSH(inputs.files, folder_path(merge->sources[i], JOURNAL_FILE));
    bool spared = folder_spares(folder, 0, &inputs, error);
    load_log_free(&inputs);
    return spared;
}

static bool copy_scenario(const char *from, const char *to, int run, OrdError *error)
{
    char *path = folder_path(from, run_file(run).text);
    Text bytes = {0};
    LoadLog log = {0};
    bool copied = read_bytes(path, &bytes, &log, error) &&
                  folder_write(to, run_file(run).text, &bytes, error);
    load_log_free(&log);
    text_free(&bytes);
    free(path);
    return copied;
}

static bool copy_scenarios(const Merge *merge, const char *folder, OrdError *error)
{
    for (int run = 0; run < merge->whole.layout.run_count; run++)
        if (!copy_scenario(merge->sources[shard_of(run, merge->shard_count) - 1], folder, run,
                           error))
            return false;
    return true;
}

static bool write_whole(Merge *merge, const char *folder, Text *summary, OrdError *error)
{
    int claim = folder_claim(folder, error);
    if (claim < 0)
        return false;
    bool written = check_target(merge, folder, error) && spares_shards(merge, folder, error) &&
                   copy_scenarios(merge, folder, error) &&
                   journal_write(&merge->whole, folder, error) &&
                   results_publish(&merge->whole, folder, summary, error);
    (void)close(claim);
    return written;
}

bool study_merge(const char *const *shards, int count, const char *folder, Text *summary,
                 OrdError *error)
{
    Merge merge = {0};
    bool merged = count > 0 || FAIL(error, "there are no shards to merge");
    for (int i = 0; merged && i < count; i++)
        merged = add_shard(&merge, shards[i], error);
    merged = merged && check_complete(&merge, error) && write_whole(&merge, folder, summary, error);
    results_free(&merge.whole);
    free((void *)merge.sources);
    return merged;
}
