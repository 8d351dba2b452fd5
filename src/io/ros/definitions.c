#include "io/ros/definitions.h"

#define RULE "================================================================================"
#define HEADER "std_msgs/Header header\n"
#define XYZ "float64 x\nfloat64 y\nfloat64 z\n"

static const struct {
    const char *type, *fields;
} definitions[] = {
    {"builtin_interfaces/Time", "int32 sec\nuint32 nanosec\n"},
    {"std_msgs/Header", "builtin_interfaces/Time stamp\nstring frame_id\n"},
    {"rosgraph_msgs/Clock", "builtin_interfaces/Time clock\n"},
    {"geometry_msgs/Point", XYZ},
    {"geometry_msgs/Vector3", XYZ},
    {"geometry_msgs/Point32", "float32 x\nfloat32 y\nfloat32 z\n"},
    {"geometry_msgs/Quaternion", "float64 x 0\nfloat64 y 0\nfloat64 z 0\nfloat64 w 1\n"},
    {"geometry_msgs/Pose", "geometry_msgs/Point position\ngeometry_msgs/Quaternion orientation\n"},
    {"geometry_msgs/PoseStamped", HEADER "geometry_msgs/Pose pose\n"},
    {"geometry_msgs/PoseWithCovariance", "geometry_msgs/Pose pose\nfloat64[36] covariance\n"},
    {"geometry_msgs/Twist", "geometry_msgs/Vector3 linear\ngeometry_msgs/Vector3 angular\n"},
    {"geometry_msgs/TwistWithCovariance", "geometry_msgs/Twist twist\nfloat64[36] covariance\n"},
    {"geometry_msgs/Polygon", "geometry_msgs/Point32[] points\n"},
    {"geometry_msgs/PolygonStamped", HEADER "geometry_msgs/Polygon polygon\n"},
    {"geometry_msgs/Transform",
     "geometry_msgs/Vector3 translation\ngeometry_msgs/Quaternion rotation\n"},
    {"geometry_msgs/TransformStamped",
     HEADER "string child_frame_id\ngeometry_msgs/Transform transform\n"},
    {"tf2_msgs/TFMessage", "geometry_msgs/TransformStamped[] transforms\n"},
    {"nav_msgs/MapMetaData", "builtin_interfaces/Time map_load_time\nfloat32 resolution\n"
                             "uint32 width\nuint32 height\ngeometry_msgs/Pose origin\n"},
    {"nav_msgs/OccupancyGrid", HEADER "nav_msgs/MapMetaData info\nint8[] data\n"},
    {"nav_msgs/Odometry", HEADER "string child_frame_id\ngeometry_msgs/PoseWithCovariance pose\n"
                                 "geometry_msgs/TwistWithCovariance twist\n"},
    {"nav_msgs/Path", HEADER "geometry_msgs/PoseStamped[] poses\n"},
    {"sensor_msgs/LaserScan",
     HEADER "float32 angle_min\nfloat32 angle_max\nfloat32 angle_increment\n"
            "float32 time_increment\nfloat32 scan_time\nfloat32 range_min\nfloat32 range_max\n"
            "float32[] ranges\nfloat32[] intensities\n"},
};

static bool has_field_of(const char *fields, const char *type)
{
    for (const char *at = fields; (at = strstr(at, type)); at++)
        if (strchr(" [", at[strlen(type)]))
            return true;
    return false;
}

/* Each type is listed after those within it, so one pass backward finds them all. */
void add_definition(Text *text, const char *type)
{
    for (int i = COUNT_OF(definitions) - 1; i >= 0; i--) {
        if (strcmp(definitions[i].type, type) == 0)
            text_add(text, definitions[i].fields);
        else if (has_field_of(text_string(text), definitions[i].type))
            text_printf(text, RULE "\nMSG: %s\n%s", definitions[i].type, definitions[i].fields);
    }
}
