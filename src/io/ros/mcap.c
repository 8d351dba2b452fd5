#include "io/ros/mcap.h"

#include "base/spool.h"
#include "io/ros/bytes.h"

#include <errno.h>
#include <zstd.h>

#define MAGIC "\211MCAP0\r\n"
#define COMPRESSION "zstd"

/* Each chunk is indexed by channel, so many channels want larger chunks. */
enum { LEAST_CHUNK = 1 << 20, CHUNK_PER_CHANNEL = 2048, ZSTD_LEVEL = 1 };

/* The format's word for a checksum that is left out. Each chunk has zstd's own. */
enum { NO_CRC = 0 };

typedef enum Opcode {
    HEADER = 0x01,
    FOOTER = 0x02,
    SCHEMA = 0x03,
    CHANNEL = 0x04,
    MESSAGE = 0x05,
    CHUNK = 0x06,
    MESSAGE_INDEX = 0x07,
    CHUNK_INDEX = 0x08,
    STATISTICS = 0x0b,
    METADATA = 0x0c,
    METADATA_INDEX = 0x0d,
    SUMMARY_OFFSET = 0x0e,
    DATA_END = 0x0f,
} Opcode;

typedef struct Channel {
    uint64_t messages;
    Text index; /* the times and places of its messages in the open chunk */
} Channel;

struct Mcap {
    Text out;
    uint64_t drained;
    ZSTD_CCtx *zstd;
    bool zstd_failed;
    ARRAY(Channel) channels; /* the first has the id 1 */
    Text chunk, packed, index_places;
    uint64_t start_time, chunk_start_time, end_time, messages;
    Text summary[DATA_END]; /* its records, by opcode */
    Spool chunk_indexes;    /* but for these, which grow with the run */
    int counts[DATA_END];
};

static uint64_t position(const Mcap *mcap)
{
    return mcap->drained + (uint64_t)mcap->out.count;
}

/* Returns the mark for end_record, which fills in the length. */
static int begin_record(Text *bytes, Opcode opcode)
{
    add_u8(bytes, (uint8_t)opcode);
    add_u64(bytes, 0);
    return bytes->count;
}

static void end_record(Text *bytes, int mark)
{
    uint64_t length = htole64((uint64_t)(bytes->count - mark));
    memcpy(bytes->items + mark - sizeof length, &length, sizeof length);
}

static void add_string(Text *bytes, const char *string)
{
    add_u32(bytes, (uint32_t)strlen(string));
    text_add(bytes, string);
}

static void add_sized(Text *bytes, const Text *more)
{
    add_u32(bytes, (uint32_t)more->count);
    add_text(bytes, more);
}

static void add_pairs(Text *bytes, const char *const *pairs)
{
    Text all = {0};
    for (; *pairs; pairs++)
        add_string(&all, *pairs);
    add_sized(bytes, &all);
    text_free(&all);
}

Mcap *mcap_new(const char *profile, const char *library)
{
    Mcap *mcap = NEW(Mcap);
    mcap->zstd = ZSTD_createCCtx();
    mcap->zstd_failed = !mcap->zstd;
    if (mcap->zstd) {
        ZSTD_CCtx_setParameter(mcap->zstd, ZSTD_c_compressionLevel, ZSTD_LEVEL);
        ZSTD_CCtx_setParameter(mcap->zstd, ZSTD_c_checksumFlag, 1);
    }
    text_add(&mcap->out, MAGIC);
    int mark = begin_record(&mcap->out, HEADER);
    add_string(&mcap->out, profile);
    add_string(&mcap->out, library);
    end_record(&mcap->out, mark);
    return mcap;
}

void mcap_free(Mcap *mcap)
{
    ZSTD_freeCCtx(mcap->zstd);
    ARRAY_EACH (channel, mcap->channels)
        text_free(&channel->index);
    free(mcap->channels.items);
    for (int i = 0; i < COUNT_OF(mcap->summary); i++)
        text_free(&mcap->summary[i]);
    spool_free(&mcap->chunk_indexes);
    text_free(&mcap->out);
    text_free(&mcap->chunk);
    text_free(&mcap->packed);
    text_free(&mcap->index_places);
    free(mcap);
}

/* Ends the record in the data, and puts a copy in the summary. */
static int end_and_repeat(Mcap *mcap, Opcode opcode, int mark)
{
    Text *copy = &mcap->summary[opcode];
    end_record(&mcap->out, mark);
    int copy_mark = begin_record(copy, opcode);
    text_add_bytes(copy, mcap->out.items + mark, (size_t)(mcap->out.count - mark));
    end_record(copy, copy_mark);
    return ++mcap->counts[opcode];
}

int mcap_add_schema(Mcap *mcap, const char *name, const char *encoding, const char *definition)
{
    int mark = begin_record(&mcap->out, SCHEMA);
    add_u16(&mcap->out, (uint16_t)(mcap->counts[SCHEMA] + 1));
    add_string(&mcap->out, name);
    add_string(&mcap->out, encoding);
    add_string(&mcap->out, definition);
    return end_and_repeat(mcap, SCHEMA, mark);
}

int mcap_add_channel(Mcap *mcap, int schema, const char *topic, const char *encoding,
                     const char *const *pairs)
{
    ARRAY_PUSH(mcap->channels, (Channel){0});
    int mark = begin_record(&mcap->out, CHANNEL);
    add_u16(&mcap->out, (uint16_t)mcap->channels.count);
    add_u16(&mcap->out, (uint16_t)schema);
    add_string(&mcap->out, topic);
    add_string(&mcap->out, encoding);
    add_pairs(&mcap->out, pairs);
    return end_and_repeat(mcap, CHANNEL, mark);
}

void mcap_add_metadata(Mcap *mcap, const char *name, const char *const *pairs)
{
    uint64_t start = position(mcap);
    int mark = begin_record(&mcap->out, METADATA);
    add_string(&mcap->out, name);
    add_pairs(&mcap->out, pairs);
    end_record(&mcap->out, mark);
    Text *index = &mcap->summary[METADATA_INDEX];
    mark = begin_record(index, METADATA_INDEX);
    add_u64(index, start);
    add_u64(index, position(mcap) - start);
    add_string(index, name);
    end_record(index, mark);
    mcap->counts[METADATA]++;
}

static void write_chunk(Mcap *mcap)
{
    size_t size = (size_t)mcap->chunk.count, room = ZSTD_compressBound(size);
    ARRAY_RESERVE(mcap->packed, (int)room);
    size_t packed = mcap->zstd_failed ? 0
                                      : ZSTD_compress2(mcap->zstd, mcap->packed.items, room,
                                                       mcap->chunk.items, size);
    mcap->zstd_failed |= ZSTD_isError(packed) != 0;
    mcap->packed.count = mcap->zstd_failed ? 0 : (int)packed;
    int mark = begin_record(&mcap->out, CHUNK);
    add_u64(&mcap->out, mcap->chunk_start_time);
    add_u64(&mcap->out, mcap->end_time);
    add_u64(&mcap->out, size);
    add_u32(&mcap->out, NO_CRC);
    add_string(&mcap->out, COMPRESSION);
    add_u64(&mcap->out, (uint64_t)mcap->packed.count);
    add_text(&mcap->out, &mcap->packed);
    end_record(&mcap->out, mark);
}

static void write_message_indexes(Mcap *mcap)
{
    text_truncate(&mcap->index_places, 0);
    for (int id = 1; id <= mcap->channels.count; id++) {
        Text *index = &mcap->channels.items[id - 1].index;
        if (index->count == 0)
            continue;
        add_u16(&mcap->index_places, (uint16_t)id);
        add_u64(&mcap->index_places, position(mcap));
        int mark = begin_record(&mcap->out, MESSAGE_INDEX);
        add_u16(&mcap->out, (uint16_t)id);
        add_sized(&mcap->out, index);
        end_record(&mcap->out, mark);
        text_truncate(index, 0);
    }
}

static void close_chunk(Mcap *mcap)
{
    uint64_t start = position(mcap);
    write_chunk(mcap);
    uint64_t end = position(mcap);
    write_message_indexes(mcap);
    Text *index = &mcap->summary[CHUNK_INDEX];
    int mark = begin_record(index, CHUNK_INDEX);
    add_u64(index, mcap->chunk_start_time);
    add_u64(index, mcap->end_time);
    add_u64(index, start);
    add_u64(index, end - start);
    add_sized(index, &mcap->index_places);
    add_u64(index, position(mcap) - end);
    add_string(index, COMPRESSION);
    add_u64(index, (uint64_t)mcap->packed.count);
    add_u64(index, (uint64_t)mcap->chunk.count);
    end_record(index, mark);
    spool_add(&mcap->chunk_indexes, index->items, index->count);
    text_truncate(index, 0);
    mcap->counts[CHUNK]++;
    text_truncate(&mcap->chunk, 0);
}

void mcap_add_message(Mcap *mcap, int channel, uint64_t time, const Text *message)
{
    Channel *own = &mcap->channels.items[channel - 1];
    mcap->start_time = mcap->messages++ ? mcap->start_time : time;
    mcap->chunk_start_time = mcap->chunk.count ? mcap->chunk_start_time : time;
    mcap->end_time = time;
    add_u64(&own->index, time);
    add_u64(&own->index, (uint64_t)mcap->chunk.count);
    int mark = begin_record(&mcap->chunk, MESSAGE);
    add_u16(&mcap->chunk, (uint16_t)channel);
    add_u32(&mcap->chunk, (uint32_t)++own->messages);
    add_u64(&mcap->chunk, time); /* logged, and published */
    add_u64(&mcap->chunk, time);
    add_text(&mcap->chunk, message);
    end_record(&mcap->chunk, mark);
    if (mcap->chunk.count >= LEAST_CHUNK + CHUNK_PER_CHANNEL * mcap->channels.count)
        close_chunk(mcap);
}

static void add_statistics(Mcap *mcap)
{
    Text *bytes = &mcap->summary[STATISTICS], by_channel = {0};
    for (int id = 1; id <= mcap->channels.count; id++) {
        add_u16(&by_channel, (uint16_t)id);
        add_u64(&by_channel, mcap->channels.items[id - 1].messages);
    }
    int mark = begin_record(bytes, STATISTICS);
    add_u64(bytes, mcap->messages);
    add_u16(bytes, (uint16_t)mcap->counts[SCHEMA]);
    add_u32(bytes, (uint32_t)mcap->counts[CHANNEL]);
    add_u32(bytes, 0); /* attachments */
    add_u32(bytes, (uint32_t)mcap->counts[METADATA]);
    add_u32(bytes, (uint32_t)mcap->counts[CHUNK]);
    add_u64(bytes, mcap->start_time);
    add_u64(bytes, mcap->end_time);
    add_sized(bytes, &by_channel);
    end_record(bytes, mark);
    text_free(&by_channel);
}

/* Returns where the offsets of its groups start. */
static uint64_t write_summary(Mcap *mcap, OutputFile *file)
{
    Text offsets = {0};
    add_statistics(mcap);
    for (int opcode = 0; opcode < COUNT_OF(mcap->summary); opcode++) {
        const Text *group = &mcap->summary[opcode];
        uint64_t spooled = opcode == CHUNK_INDEX ? (uint64_t)spool_size(&mcap->chunk_indexes) : 0;
        if (group->count == 0 && spooled == 0)
            continue;
        int mark = begin_record(&offsets, SUMMARY_OFFSET);
        add_u8(&offsets, (uint8_t)opcode);
        add_u64(&offsets, position(mcap));
        add_u64(&offsets, (uint64_t)group->count + spooled);
        end_record(&offsets, mark);
        add_text(&mcap->out, group);
        if (spooled > 0) {
            mcap_drain(mcap, file);
            spool_copy(&mcap->chunk_indexes, file);
            mcap->drained += spooled;
        }
    }
    uint64_t start = position(mcap);
    add_text(&mcap->out, &offsets);
    text_free(&offsets);
    return start;
}

void mcap_finish(Mcap *mcap, OutputFile *file)
{
    if (mcap->chunk.count > 0)
        close_chunk(mcap);
    int mark = begin_record(&mcap->out, DATA_END);
    add_u32(&mcap->out, NO_CRC);
    end_record(&mcap->out, mark);
    uint64_t summary = position(mcap), offsets = write_summary(mcap, file);
    mark = begin_record(&mcap->out, FOOTER);
    add_u64(&mcap->out, summary);
    add_u64(&mcap->out, offsets);
    add_u32(&mcap->out, NO_CRC);
    end_record(&mcap->out, mark);
    text_add(&mcap->out, MAGIC);
    mcap_drain(mcap, file);
}

void mcap_drain(Mcap *mcap, OutputFile *file)
{
    if (mcap->zstd_failed && !file->failure)
        file->failure = ENOMEM; /* its one way to fail, given room for the result */
    mcap->drained = position(mcap);
    output_drain(file, &mcap->out);
}
