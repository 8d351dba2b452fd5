#include "io/hash_log.h"

#include <unistd.h>

enum { BLOCK_HASHES = 1 << 14 };

static int count_in_file(const HashLog *log)
{
    return log->count - log->latest.count;
}

static off_t size_of(int hashes)
{
    return (off_t)hashes * (off_t)sizeof(uint32_t);
}

/* Where no file can be made or written, they stay in memory. */
static void move_to_file(HashLog *log)
{
    if (!log->earlier)
        log->earlier = tmpfile();
    off_t size = size_of(log->latest.count);
    if (log->earlier && pwrite(fileno(log->earlier), log->latest.items, (size_t)size,
                               size_of(count_in_file(log))) == size)
        log->latest.count = 0;
}

void hash_log_add(HashLog *log, uint32_t hash)
{
    ARRAY_PUSH(log->latest, hash);
    log->count++;
    if (log->latest.count % BLOCK_HASHES == 0)
        move_to_file(log);
}

uint32_t hash_log_at(const HashLog *log, int step)
{
    if (step > count_in_file(log))
        return log->latest.items[step - 1 - count_in_file(log)];
    uint32_t hash;
    return pread(fileno(log->earlier), &hash, sizeof hash, size_of(step - 1)) == sizeof hash ? hash
                                                                                             : 0;
}

void hash_log_truncate(HashLog *log, int count)
{
    log->latest.count = count > count_in_file(log) ? count - count_in_file(log) : 0;
    log->count = count;
}

void hash_log_free(HashLog *log)
{
    free(log->latest.items);
    if (log->earlier)
        (void)fclose(log->earlier);
}
