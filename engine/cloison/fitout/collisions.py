"""Which options leave free what the arrangements so far have taken, and the other way round."""

from pathlib import Path
from typing import Any

import numpy as np
from numba import njit

from cloison.base.geometry import Array
from cloison.base.jit import Compiled
from cloison.fitout.scene import quads as tests
from cloison.fitout.scene.quads import overlap, packed
from cloison.model import arrangement as role
from cloison.model.arrangement import Arrangements, roles

_DOORWAYS = roles(role.SWING, role.THRESHOLD)
_CLASHES = np.outer(role.OBSTACLES, role.OBSTACLES | roles(role.FREE, role.QUIET) | _DOORWAYS)
_CLASHES |= np.outer(roles(role.QUIET), _DOORWAYS) | np.outer(roles(role.SWING), roles(role.SWING))
_CLASHES = _CLASHES | _CLASHES.T


@njit
def _write_bounding_box(quads: Any, k: int, boxes: Any) -> None:
    for axis in range(2):
        boxes[k, axis] = min(quads[k, 0, axis], quads[k, 1, axis], quads[k, 2, axis], quads[k, 3, axis])
        boxes[k, axis + 2] = max(quads[k, 0, axis], quads[k, 1, axis], quads[k, 2, axis], quads[k, 3, axis])


def _free(taken: Any, taken_as: Any, offered: Any, offered_as: Any, clashes: Any, most: int, found: Any) -> None:
    """Marks for each arrangement the options that clash with nothing in it: the first `most` of them."""
    own, other, boxed = np.empty((len(taken), 4)), np.empty((len(offered), 4)), 0
    columns, parts = taken_as.shape[1], offered_as.shape[1]
    for i in range(len(taken)):
        _write_bounding_box(taken, i, own)
    for row in range(len(taken_as)):
        count = 0
        for option in range(len(offered_as)):
            while boxed < (option + 1) * parts:
                _write_bounding_box(offered, boxed, other)
                boxed += 1
            free = True
            for part in range(parts):
                j, kind = option * parts + part, offered_as[option, part]
                for column in range(columns if kind and free else 0):
                    i = row * columns + column
                    near = own[i, 0] < other[j, 2] and other[j, 0] < own[i, 2]
                    near = near and own[i, 1] < other[j, 3] and other[j, 1] < own[i, 3]
                    if near and clashes[kind, taken_as[row, column]] and overlap(taken, i, offered, j):
                        free = False
                        break
            found[row, option] = free
            count += free
            if count == most:
                break


_SIGNATURE = "(f8[:, :, ::1], i1[:, ::1], f8[:, :, ::1], i1[:, ::1], b1[:, ::1], i8, b1[:, ::1])"
FREE = Compiled(_free, _SIGNATURE, [Path(__file__), Path(tests.__file__)])


def compatible(taken: Arrangements, options: Arrangements, most: int = -1) -> Array:
    """By arrangement and option, whether the two leave each other free. It stops at `most` for each."""
    found = np.zeros((len(taken), len(options)), bool)
    own, other = ((packed(side.quads), np.ascontiguousarray(side.roles)) for side in (taken, options))
    FREE(*own, *other, _CLASHES, most, found)
    return found
