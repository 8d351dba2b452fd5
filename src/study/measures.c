#include "study/measures.h"

const MeasureInfo measures[MEASURE_COUNT] = {
    [MEASURE_SUCCESS] = {"success", "Success", "", "the share of runs that passed", 3, true},
    [MEASURE_COLLISIONS] = {"collisions", "Collisions", "", "new contacts in a run", 2, true},
    [MEASURE_DEADLOCKS] = {"deadlocks", "Deadlocks", "",
                           "times that robots waited on each other in a cycle", 2, true},
    [MEASURE_TASKS_DONE] = {"tasks_done", "Tasks done", "", "in a run", 1, true},
    [MEASURE_RECOVERIES] = {"recoveries", "Recoveries", "", "begun in a run", 1, true},
    [MEASURE_DURATION] = {"duration", "Duration", "s", "simulated time to the end", 1, false},
    [MEASURE_PATH_LENGTH] = {"path_length", "Path length", "m", "the distance driven", 1, false},
    [MEASURE_REFERENCE_LENGTH] = {"reference_length", "Reference length", "m",
                                  "the length that the data set gives", 1, false},
    [MEASURE_MEAN_SPEED] = {"mean_speed", "Mean speed", "m/s", "while under way", 2, false},
    [MEASURE_TOP_SPEED] = {"top_speed", "Top speed", "m/s", "the highest reached", 2, false},
    [MEASURE_PATH_OSCILLATION] = {"path_oscillation", "Path oscillation", "",
                                  "the standard deviation of speed over its mean", 3, false},
    [MEASURE_VELOCITY_OSCILLATION] = {"velocity_oscillation", "Velocity oscillation", "",
                                      "the standard deviation of acceleration over the robot's "
                                      "limit, linear plus angular",
                                      3, false},
    [MEASURE_DEVIATION] = {"deviation", "Deviation", "s",
                           "distance to the global path, integrated over time, over that path's "
                           "length",
                           3, false},
    [MEASURE_LEAST_CLEARANCE] = {"least_clearance", "Least clearance", "m",
                                 "from the robot's outline to anything solid", 3, false},
    [MEASURE_TIME_IN_DANGER] = {"time_in_danger", "Time in danger", "%",
                                "of the time under way, with less clearance than the suite's "
                                "danger_distance",
                                1, false},
    [MEASURE_PATH_SMOOTHNESS] = {"path_smoothness", "Path smoothness", "m²",
                                 "the sum of squared second differences of position; less is "
                                 "smoother",
                                 4, false},
    [MEASURE_VELOCITY_SMOOTHNESS] = {"velocity_smoothness", "Velocity smoothness", "m/s²",
                                     "the mean size of the change of speed; less is smoother", 3,
                                     false},
    [MEASURE_BARN_SCORE] = {"barn_score", "BARN score", "",
                            "0 for a failure, and 0.125 to 0.5 for a success, by its time", 4,
                            true},
    [MEASURE_SCORE] = {"clock_score", "Score", "of 7",
                       "the sum of seven measures, each as a ratio to the best on the same course "
                       "and seed; 0 for a failure",
                       2, true},
    [MEASURE_RATE] = {"clock_rate", "Rate", "Hz",
                      "what the local planner sustains, capped at the control rate", 1, false},
    [MEASURE_LOCAL_MEDIAN] = {"clock_local_median_ms", "Local, median", "ms",
                              "processor time of a control step", 3, true},
    [MEASURE_LOCAL_P99] = {"clock_local_p99_ms", "Local, 99%", "ms", "its 99th percentile", 3,
                           true},
    [MEASURE_GLOBAL_MEDIAN] = {"clock_global_median_ms", "Global, median", "ms",
                               "processor time of a global plan", 2, true},
    [MEASURE_GLOBAL_P99] = {"clock_global_p99_ms", "Global, 99%", "ms", "its 99th percentile", 2,
                            true},
    [MEASURE_TRIPS_PER_HOUR] = {"trips_per_hour", "Trips an hour", "",
                                "arrivals at a goal, over the run's duration", 1, true},
    [MEASURE_SECONDS_WAITED] = {"seconds_waited", "Waited", "s",
                                "the time that robots on a trip stood still, added up over a run",
                                1, true},
    [MEASURE_TRIPS_JUDGED] =
        {"trips_judged", "Trips judged", "",
         "tasks requested after the warm-up, and early enough for their time to be up by the end",
         0, true},
    [MEASURE_ON_TIME] = {"on_time", "On time", "",
                         "the share of those that were done within the service level's time", 3,
                         true},
    [MEASURE_UNFINISHED] = {"unfinished", "Left undone", "",
                            "requested tasks that failed, or were open at the end", 1, true},
    [MEASURE_MISSED_DEADLINES] = {"missed_deadlines", "Missed deadlines", "",
                                  "tasks that were not done by their own deadlines", 1, true},
    [MEASURE_WAIT_MEDIAN] = {"wait_median", "Wait, median", "s",
                             "from a request until a robot first takes it up", 0, true},
    [MEASURE_WAIT_P95] =
        {"wait_p95", "Wait, 95%", "s",
         "the 95th percentile of the time from a request until a robot first takes it up", 0, true},
    [MEASURE_DELIVERY_MEDIAN] = {"delivery_median", "Delivery, median", "s",
                                 "from a request until it is done, of the tasks that were done", 0,
                                 true},
    [MEASURE_DELIVERY_P95] = {"delivery_p95", "Delivery, 95%", "s", "its 95th percentile", 0, true},
    [MEASURE_BUSY] = {"busy", "Busy", "",
                      "the share of robots' time that is neither idle nor on a charger", 2, true},
    [MEASURE_LIFT_WAIT_P95] = {"lift_wait_p95", "Lift wait, 95%", "s",
                               "the 95th percentile of the time at a landing before boarding", 0,
                               true},
    [MEASURE_ENERGY] = {"used_wh", "Energy", "Wh", "drawn from all batteries in a run", 0, true},
    [MEASURE_FLAT_BATTERIES] = {"flat_batteries", "Flat batteries", "", "in a run", 2, true},
};

const MeasureInfo trip_measures[TRIP_MEASURE_COUNT] = {
    [TRIP_COMPARED] = {"trips", "Trips", "", "finished in a run, and on the empty floor too", 1,
                       false},
    [TRIP_UNFINISHED] = {"unfinished", "Unfinished", "",
                         "tasks that failed, or were open at the end of a run", 2, false},
    [TRIP_METRES] = {"metres", "Length", "m", "of a trip, on average", 2, false},
    [TRIP_METRES_ALONE] = {"metres_alone", "Length alone", "m",
                           "of the same trips on an empty floor", 2, false},
    [TRIP_DETOUR] = {"detour", "Detour", "%", "by which the length exceeds the length alone", 2,
                     false},
    [TRIP_SECONDS] = {"seconds", "Time", "s",
                      "of a trip, on average, without its time at the station", 1, false},
    [TRIP_SECONDS_ALONE] = {"seconds_alone", "Time alone", "s",
                            "of the same trips on an empty floor", 1, false},
    [TRIP_DELAY] = {"delay", "Delay", "%", "by which the time exceeds the time alone", 1, false},
    [TRIP_MEAN_DELAY] =
        {"mean_delay", "Mean delay", "%",
         "the mean of each trip's own delay, in which short trips weigh as much as long ones", 1,
         false},
};

Row row_new(void)
{
    Row row = {0};
    for (int i = 0; i < MEASURE_COUNT; i++)
        row.values[i] = NAN;
    return row;
}

void row_free(Row *row)
{
    free(row->outcome);
    free(row->hash);
    free(row->global_planner);
    free(row->local_planner);
    free(row->track.items);
    free(row->priorities.items);
}

double row_trip_value(const Row *row, int priority, TripMeasure measure)
{
    ARRAY_EACH (part, row->priorities)
        if (part->priority == priority)
            return part->values[measure];
    return NAN;
}

void round_as_kept(double *values, int count)
{
    for (int i = 0; i < count; i++)
        values[i] = round(values[i] * 1e6) / 1e6;
}
