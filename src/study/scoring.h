/* The two published ways of turning measures into one number. */
#pragma once

#include "study/measures.h"

/* Sets MEASURE_SCORE of rows that drove the same course with the same seed. A failure scores 0 and
 * sets no standard for the rest. */
void score_rivals(Row *rows, int count);

/* Of a success that took `seconds`. */
double barn_score(double reference_length, double seconds);
