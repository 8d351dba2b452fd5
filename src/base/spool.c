#include "base/spool.h"

#include <errno.h>
#include <unistd.h>

enum { BLOCK = 1 << 16 };

/* Where no file can be made or written, they stay in memory. */
static void move_to_file(Spool *spool)
{
    Text *latest = &spool->latest;
    if (!spool->file)
        spool->file = tmpfile();
    if (spool->file && pwrite(fileno(spool->file), latest->items, (size_t)latest->count,
                              spool->in_file) == latest->count) {
        spool->in_file += latest->count;
        text_truncate(latest, 0);
    }
}

void spool_add(Spool *spool, const void *bytes, int count)
{
    int blocks = spool->latest.count / BLOCK;
    text_add_bytes(&spool->latest, bytes, (size_t)count);
    if (spool->latest.count / BLOCK > blocks)
        move_to_file(spool);
}

bool spool_read(const Spool *spool, int64_t from, void *bytes, int count)
{
    int64_t filed = from + count <= spool->in_file ? count
                    : from < spool->in_file        ? spool->in_file - from
                                                   : 0;
    if (filed < count)
        memcpy((char *)bytes + filed, spool->latest.items + (from + filed - spool->in_file),
               (size_t)(count - filed));
    return filed == 0 || pread(fileno(spool->file), bytes, (size_t)filed, from) == filed;
}

void spool_copy(const Spool *spool, OutputFile *file)
{
    char block[BLOCK];
    for (int64_t at = 0, size = spool_size(spool); at < size && !file->failure; at += BLOCK) {
        int count = size - at < BLOCK ? (int)(size - at) : BLOCK;
        if (spool_read(spool, at, block, count))
            output_write(file, block, count);
        else
            file->failure = EIO;
    }
}

void spool_truncate(Spool *spool, int64_t size)
{
    if (size < spool->in_file)
        spool->in_file = size;
    text_truncate(&spool->latest, (int)(size - spool->in_file));
}

void spool_free(Spool *spool)
{
    text_free(&spool->latest);
    if (spool->file)
        (void)fclose(spool->file);
}
