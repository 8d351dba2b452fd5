"""The shared library, declared as include/orderly declares it."""

import ctypes
from ctypes import POINTER, c_bool, c_char_p, c_double, c_int, c_size_t, c_void_p
from pathlib import Path
from typing import Any

_HERE = Path(__file__).absolute().parent
DATA = _HERE / "data"


class OrdError(ctypes.Structure):
    _fields_ = [("message", ctypes.c_char * 2048)]

    def __str__(self) -> str:
        return bytes(self.message).decode(errors="replace")


class OrdTwist(ctypes.Structure):
    _fields_ = [("vx", c_double), ("vy", c_double), ("w", c_double)]


class OrdVehicle(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("holonomic", c_bool), ("limits", c_double * 5),
                ("radius", c_double), ("inscribed", c_double), ("corner_count", c_int),
                ("corners", POINTER(c_double * 2))]


class OrdLidar(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("beams", c_int), ("first_angle", c_double),
                ("angle_step", c_double), ("min_range", c_double), ("range", c_double),
                ("mount", c_double * 3)]


class OrdRobot(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("name", c_char_p), ("state", c_char_p), ("task", c_char_p),
                ("floor", c_int), ("pose", c_double * 3), ("estimate", c_double * 3),
                ("twist", c_double * 3), ("collisions", c_int), ("vehicle", POINTER(OrdVehicle)),
                ("lidar", POINTER(OrdLidar)), ("charge", c_double)]


class OrdStation(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("name", c_char_p), ("floor", c_int), ("pose", c_double * 3)]


_ERROR, _TEXTS = POINTER(OrdError), POINTER(c_char_p)
_SIGNATURES: dict[str, list[Any]] = {  # the result, then the arguments
    "ord_version": [c_char_p],
    "ord_plugin_load": [c_bool, c_char_p, _ERROR],
    "ord_scenario_load": [c_void_p, c_char_p, _TEXTS, c_int, _ERROR],
    "ord_scenario_parse": [c_void_p, c_char_p, c_char_p, _TEXTS, c_int, _ERROR],
    "ord_scenario_warnings": [c_char_p, c_void_p],
    "ord_scenario_free": [None, c_void_p],
    "ord_sim_new_live": [c_void_p, c_void_p, _ERROR],
    "ord_sim_free": [None, c_void_p],
    "ord_sim_use_threads": [None, c_void_p, c_int],
    "ord_sim_add_output": [c_bool, c_void_p, c_char_p, c_char_p, _ERROR],
    "ord_sim_reset": [c_bool, c_void_p, c_int, _ERROR],
    "ord_sim_step": [c_bool, c_void_p],
    "ord_sim_time": [c_double, c_void_p],
    "ord_sim_is_done": [c_bool, c_void_p],
    "ord_sim_interrupt": [c_bool, c_void_p, _ERROR],
    "ord_sim_finish": [c_bool, c_void_p, _ERROR],
    "ord_sim_command": [c_char_p, c_void_p, c_char_p, _ERROR],
    "ord_sim_drive": [c_bool, c_void_p, c_int, OrdTwist, c_double, _ERROR],
    "ord_sim_robot_count": [c_int, c_void_p],
    "ord_sim_robot": [POINTER(OrdRobot), c_void_p, c_int],
    "ord_sim_station": [POINTER(OrdStation), c_void_p, c_int],
    "ord_sim_floor_name": [c_char_p, c_void_p, c_int],
    "ord_sim_read_motion": [None, c_void_p, c_void_p, c_void_p, c_void_p],
    "ord_sim_read_scan": [c_int, c_void_p, c_int, c_void_p, c_int],
    "ord_sim_events": [c_char_p, c_void_p],
    "ord_sim_report": [c_char_p, c_void_p],
}


def _load() -> ctypes.CDLL:
    try:
        library = ctypes.CDLL(str(_HERE / "liborderly.so"))
    except OSError as error:
        raise ImportError(f"{error}; build Orderly, then use build/python or the installed "
                          "package, as docs/python.md says") from None
    for name, (result, *arguments) in _SIGNATURES.items():
        function = getattr(library, name)
        function.restype, function.argtypes = result, arguments
    return library


lib = _load()
version: str = lib.ord_version().decode()
