/* Little-endian numbers, added to a run of bytes. */
#pragma once

#include "base/text.h"

#include <endian.h>
#include <stdint.h>

static inline void add_u8(Text *bytes, uint8_t value)
{
    text_add_bytes(bytes, &value, sizeof value);
}

static inline void add_u16(Text *bytes, uint16_t value)
{
    value = htole16(value);
    text_add_bytes(bytes, &value, sizeof value);
}

static inline void add_u32(Text *bytes, uint32_t value)
{
    value = htole32(value);
    text_add_bytes(bytes, &value, sizeof value);
}

static inline void add_u64(Text *bytes, uint64_t value)
{
    value = htole64(value);
    text_add_bytes(bytes, &value, sizeof value);
}

static inline void add_text(Text *bytes, const Text *more)
{
    text_add_bytes(bytes, text_string(more), (size_t)more->count);
}

static inline void add_zeros(Text *bytes, int count)
{
    ARRAY_RESERVE(*bytes, bytes->count + count + 1);
    memset(bytes->items + bytes->count, 0, (size_t)count + 1);
    bytes->count += count;
}
