"""Orderly, a 2D multi-robot hospital simulator. Units are metres, seconds and radians."""

from ._library import DATA, version as __version__
from ._robot import Robot
from ._simulation import Simulation, load_plugin
from ._values import (CommandError, Error, Event, Lidar, Pose, Report, ScenarioError,
                      ScenarioWarning, Station, Twist, Vehicle)

__all__ = ["DATA", "CommandError", "Error", "Event", "Lidar", "Pose", "Report", "Robot",
           "ScenarioError", "ScenarioWarning", "Simulation", "Station", "Twist", "Vehicle",
           "__version__", "load_plugin"]
