# The part of a Nav2 parameter file that describes a robot and tunes its planners.
controller_server:
  ros__parameters:
    controller_plugins: ["FollowPath"]
    goal_checker_plugins: ["at_station"]
    at_station: {xy_goal_tolerance: 0.1, yaw_goal_tolerance: 0.15}
    FollowPath:
      plugin: "nav2_regulated_pure_pursuit_controller::RegulatedPurePursuitController"
      desired_linear_vel: 0.8
      use_velocity_scaled_lookahead_dist: true
      lookahead_time: 1.0
      min_lookahead_dist: 0.3
      max_lookahead_dist: 0.9

planner_server:
  ros__parameters:
    planner_plugins: ["GridBased"]
    GridBased:
      plugin: "nav2_theta_star_planner::ThetaStarPlanner"

local_costmap:
  local_costmap:
    ros__parameters:
      width: 5
      height: 5
      footprint: "[[0.35, 0.24], [-0.3, 0.24], [-0.3, -0.24], [0.35, -0.24]]"

global_costmap:
  global_costmap:
    ros__parameters:
      inflation_layer: {inflation_radius: 0.9, cost_scaling_factor: 4.0}

velocity_smoother:
  ros__parameters:
    max_velocity: [0.7, 0.0, 1.2]
    min_velocity: [-0.2, 0.0, -1.2]
    max_accel: [0.8, 0.0, 2.0]
