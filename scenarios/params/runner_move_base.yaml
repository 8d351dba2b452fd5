# The same for ROS 1's move_base.
robot_radius: 0.2
inflation_layer: {inflation_radius: 0.7, cost_scaling_factor: 5.0}

DWAPlannerROS:
  max_vel_x: 0.45
  min_vel_x: -0.15
  max_vel_theta: 1.4
  acc_lim_x: 1.2
  acc_lim_theta: 2.5
  xy_goal_tolerance: 0.15
  yaw_goal_tolerance: 0.2
  sim_time: 1.5
  vx_samples: 6
  vth_samples: 15
