/* The parameter files of ROS 1's move_base and of Nav2. */
#ifndef ORDERLY_ROS_H
#define ORDERLY_ROS_H

#include <orderly/error.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The keys that these files would give a robot as its `ros_params`, as a JSON object. `warnings`,
 * unless NULL, gets what was not used, one warning a line. On success the caller frees both. */
char *ord_ros_params(const char *const *paths, int count, char **warnings, OrdError *error);

#ifdef __cplusplus
}
#endif

#endif
