/* Orderly: a 2D multi-robot hospital simulator. Units are metres, seconds and radians. */
#ifndef ORDERLY_ORDERLY_H
#define ORDERLY_ORDERLY_H

#include <orderly/live.h>
#include <orderly/map.h>
#include <orderly/planner.h>
#include <orderly/ros.h>
#include <orderly/sim.h>
#include <orderly/study.h>

#endif
