/* Loading a scenario or a recording, and running it. */
#ifndef ORDERLY_SIM_H
#define ORDERLY_SIM_H

#include <orderly/error.h>
#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct OrdScenario OrdScenario;
typedef struct OrdSim OrdSim;

const char *ord_version(void);

/* Each override is PATH=VALUE, such as "robots.0.local_planner=dwa". */
OrdScenario *ord_scenario_load(const char *path, const char *const *overrides, int override_count,
                               OrdError *error);

/* The same from JSON text. `path` names it in messages, and its files lie beside that; with NULL
 * they lie in the working directory. */
OrdScenario *ord_scenario_parse(const char *json, const char *path, const char *const *overrides,
                                int override_count, OrdError *error);

/* A run of what this returns is checked, step by step, against the recorded one. */
OrdScenario *ord_scenario_load_recording(const char *path, OrdError *error);

/* One a line; empty when there are none. */
const char *ord_scenario_warnings(const OrdScenario *scenario);

void ord_scenario_free(OrdScenario *scenario);

/* The scenario must outlive the run. Many runs may share one, on any threads. */
OrdSim *ord_sim_new(const OrdScenario *scenario, OrdError *error);

/* Outputs that were not finished are discarded. */
void ord_sim_free(OrdSim *sim);

/* Neither changes any result. A unit is "portable", "avx2" or "avx512"; the default is the best. */
void ord_sim_use_threads(OrdSim *sim, int threads);
bool ord_sim_use_vector_unit(OrdSim *sim, const char *unit, OrdError *error);

/* Before the first step. A kind is "report", "trace", "events", "png", "junit", "html", "mcap",
 * "record", or "map" for what --save-map writes. "-" is standard output. */
bool ord_sim_add_output(OrdSim *sim, const char *kind, const char *path, OrdError *error);

/* Advances 0.1 s. False, with no step taken, once the run has ended or an output has failed. */
bool ord_sim_step(OrdSim *sim);

double ord_sim_time(const OrdSim *sim);

/* One line for people on how far the run has got, valid until the next call. */
const char *ord_sim_progress(OrdSim *sim);

/* Judges the run and puts its outputs in place. A run that was stopped early does not pass, and
 * replaces no file: its outputs then take names such as night.partial.csv, which the summary gives.
 * False when an output could not be written. */
bool ord_sim_finish(OrdSim *sim, OrdError *error);

/* After ord_sim_finish: the verdict, and a few lines about it for people. */
bool ord_sim_passed(const OrdSim *sim);
const char *ord_sim_summary(const OrdSim *sim);

#ifdef __cplusplus
}
#endif

#endif
