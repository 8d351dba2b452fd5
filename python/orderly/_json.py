"""Users' values, as the JSON that the library reads."""

import json
import math
import os
from collections.abc import Mapping
from typing import Any

from ._robot import Robot
from ._values import Error, Pose, Station


def _plain(value: Any, place: str) -> Any:
    if isinstance(value, (Robot, Station)):
        return value.name
    if isinstance(value, Pose) and math.isnan(value.yaw):
        return _plain(value[:2], place)
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return {key: _plain(item, f"{place}.{key}" if place else str(key))
                for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [_plain(item, f"{place}[{index}]") for index, item in enumerate(value)]
    if hasattr(value, "tolist"):  # numpy's arrays and numbers, and memoryviews
        value = value.tolist()
        if isinstance(value, list):
            return _plain(value, place)
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, float) and math.isfinite(value):
        return value
    raise ValueError(f"{place}: {value!r} cannot be written as JSON")


def to_json(value: Any, failure: type[Error], place: str = "") -> bytes:
    """Robots and stations stand for their names, and a pose with no yaw for any heading."""
    try:
        return json.dumps(_plain(value, place)).encode()
    except (TypeError, ValueError, RecursionError) as error:
        raise failure(str(error)) from None
