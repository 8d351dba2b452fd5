#include "api/handles.h"
#include "base/plain_locale.h"
#include "io/sections.h"

const char *ord_version(void)
{
    return ORDERLY_VERSION;
}

static OrdScenario *kept_if(bool loaded, OrdScenario *scenario, Timing start)
{
    scenario->loading = clock_since(start);
    if (loaded)
        return scenario;
    ord_scenario_free(scenario);
    return NULL;
}

OrdScenario *ord_scenario_load(const char *path, const char *const *overrides, int override_count,
                               OrdError *error)
{
    IN_PLAIN_LOCALE;
    Timing start = clock_now();
    OrdScenario *scenario = NEW(OrdScenario);
    return kept_if(document_load(&scenario->document, path, overrides, override_count, error),
                   scenario, start);
}

static bool parse(Document *document, const char *json, const char *const *overrides, int count,
                  OrdError *error)
{
    document->json = json_parse(json, 1, error);
    if (!document->json)
        return FAIL_WITHIN(error, "%s", document->path);
    for (int i = 0; i < count; i++)
        if (!override_scenario(document->json, overrides[i], error))
            return FAIL_WITHIN(error, "%s: override %s", document->path, overrides[i]);
    return document_resolve(document, NULL, error);
}

OrdScenario *ord_scenario_parse(const char *json, const char *path, const char *const *overrides,
                                int override_count, OrdError *error)
{
    IN_PLAIN_LOCALE;
    Timing start = clock_now();
    OrdScenario *scenario = NEW(OrdScenario);
    scenario->document.path = copy_string(path ? path : "scenario");
    return kept_if(parse(&scenario->document, json, overrides, override_count, error), scenario,
                   start);
}

OrdScenario *ord_scenario_load_recording(const char *path, OrdError *error)
{
    IN_PLAIN_LOCALE;
    Timing start = clock_now();
    OrdScenario *scenario = NEW(OrdScenario);
    scenario->is_recording = true;
    return kept_if(recording_load(&scenario->recording, &scenario->document, path, error), scenario,
                   start);
}

const char *ord_scenario_warnings(const OrdScenario *scenario)
{
    return text_string(&scenario->document.log.warnings);
}

void ord_scenario_free(OrdScenario *scenario)
{
    if (!scenario)
        return;
    document_free(&scenario->document);
    recording_free(&scenario->recording);
    free(scenario);
}
