/* For a case whose trips were compared with an empty floor: each variant's figures, and the
 * differences between variants on the same seeds. The report and the summary both show these. */
#pragma once

#include "study/results.h"
#include "study/statistics.h"

enum { WHOLE_FLEET = -1, NO_VARIANT = -1, MOST_FLEET_COLUMNS = TRIP_MEASURE_COUNT };

typedef struct FleetLine {
    int variant, less;                 /* `less` is taken from it, unless that is NO_VARIANT */
    Moments cells[MOST_FLEET_COLUMNS]; /* over seeds */
} FleetLine;

typedef struct FleetTable {
    int priority;                    /* or WHOLE_FLEET */
    int columns[MOST_FLEET_COLUMNS]; /* each a TripMeasure, or for the whole fleet a Measure */
    int column_count;
    ARRAY(FleetLine) lines;
} FleetTable;

typedef ARRAY(FleetTable) FleetTables;

/* Over the courses from `first` to before `end`. There are none if no trip was compared. */
FleetTables fleet_tables(const Results *results, int first, int end);
void fleet_tables_free(FleetTables *tables);

const MeasureInfo *fleet_column(const FleetTable *table, int column);

void add_fleet_table_name(Text *text, const FleetTable *table);

/* The main columns of each case's tables, as plain text. */
void add_fleet_summary(Text *summary, const Results *results);
