#include "base/suggest.h"
#include "io/schema.h"
#include "io/sections.h"
#include "study/suite.h"

#include <orderly/orderly.h>

char *ord_schema(const char *kind, OrdError *error)
{
    static const char *const kinds[] = {"scenario", "suite", NULL};
    static const char *const titles[] = {"Orderly scenario", "Orderly suite"};
    static const Form *const forms[] = {&scenario_form, &suite_form};
    int chosen = choose_name(kinds, kind, "a kind of file with a schema", error);
    Text text = {0};
    if (chosen >= 0)
        schema_print(&text, forms[chosen], titles[chosen]);
    return text.items;
}
