amcl: {ros__parameters: {alpha1: 0.1, max_particles: 500}}
controller_server:
  ros__parameters:
    controller_plugins: ["FollowPath"]
    FollowPath:
      plugin: "dwb_core::DWBLocalPlanner"
      max_vel_x: &top 0.5
      max_speed_xy: *top
      sim_time: 1.5
local_costmap:
  local_costmap:
    ros__parameters:
      footprint: "[[0.3, 0.2], [-0.3, 0.2], [-0.3, -0.2], [0.3, -0.2]]"
velocity_smoother: {ros__parameters: {max_velocity: [0.5, 0.0, 1.2]}}
