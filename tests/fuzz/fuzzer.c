/* libFuzzer's entry points, for the target that ORDERLY_FUZZ names. scripts/fuzz runs it. */
#include "fuzz/json_mutation.h"
#include "fuzz/targets.h"

#include <stdio.h>

/* libFuzzer's own names and types. */
/* NOLINTBEGIN(readability-identifier-naming, readability-non-const-parameter, misc-use-int*) */
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);

static const FuzzTarget *target = fuzz_targets;

/* With no such target, it lists them. The file that the target replaces is its first seed. */
int LLVMFuzzerInitialize(int *count, char ***arguments)
{
    (void)count;
    (void)arguments;
    const char *name = getenv("ORDERLY_FUZZ");
    while (name && target->name && strcmp(target->name, name) != 0)
        target++;
    if (!name || !target->name) {
        for (target = fuzz_targets; target->name; target++)
            (void)puts(target->name);
        exit(name ? 2 : 0);
    }
    fuzz_lay_out_project();
    if (rename(target->file, "seeds/own") != 0)
        perror("seeds/own");
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    (void)fuzz_try(target, data, size);
    return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed)
{
    Random random = random_stream(seed, 0);
    Text text = {0};
    text_add_bytes(&text, data, size);
    if (random_below(&random, 2) && mutate_json(&text, &random) && (size_t)text.count <= room)
        memcpy(data, text.items, size = (size_t)text.count);
    else
        size = LLVMFuzzerMutate(data, size, room);
    text_free(&text);
    return size;
}
/* NOLINTEND(readability-identifier-naming, readability-non-const-parameter, misc-use-int*) */
