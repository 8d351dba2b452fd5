#include "base/letters.h"

#include "base/text.h"

/* 0 when Latin-1 has no such letter. */
static int with_accent(int letter, int accent)
{
    static const struct {
        int accent;
        const char *plain, *joined;
    } accents[] = {
        {0x300, "aeiou", "àèìòù"}, {0x301, "aeiouy", "áéíóúý"}, {0x302, "aeiou", "âêîôû"},
        {0x303, "ano", "ãñõ"},     {0x308, "aeiouy", "äëïöüÿ"}, {0x30a, "a", "å"},
        {0x327, "c", "ç"}};
    for (int i = 0; i < COUNT_OF(accents); i++) {
        const char *found = accents[i].accent == accent ? strchr(accents[i].plain, letter) : NULL;
        if (found) {
            const char *joined = accents[i].joined + 2 * (found - accents[i].plain);
            return next_code_point(&joined);
        }
    }
    return 0;
}

int next_small_letter(const char **string)
{
    int code = next_code_point(string);
    if ((code >= 'A' && code <= 'Z') || (code >= 0xc0 && code <= 0xde && code != 0xd7))
        code += 'a' - 'A';
    if (code < 'a' || code > 'z')
        return code;
    const char *after = *string;
    int joined = with_accent(code, next_code_point(&after));
    *string = joined ? after : *string;
    return joined ? joined : code;
}
