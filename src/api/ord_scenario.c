#include "api/handles.h"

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
    Timing start = clock_now();
    OrdScenario *scenario = NEW(OrdScenario);
    return kept_if(document_load(&scenario->document, path, overrides, override_count, error),
                   scenario, start);
}

OrdScenario *ord_scenario_load_recording(const char *path, OrdError *error)
{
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
