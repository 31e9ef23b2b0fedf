"""Compiles the kernel's functions, each once, for the types that its annotations give."""

import dis
from collections.abc import Callable
from typing import Any, TypeVar, cast, get_type_hints

import numba
import numpy as np
from numba.extending import is_jitted

from cloison.base.numba_internals import as_part

Function = TypeVar("Function", bound=Callable[..., Any])
_SCALARS = {int: numba.int64, float: numba.float64, bool: numba.boolean, np.uint64: numba.uint64}


def compiled(function: Function) -> Function:
    """Makes a function part of the kernel. It may allocate nothing, and no index in it may be negative."""
    return cast(Function, as_part(function))


def compile_with_callees(function: Any) -> None:
    """Compiles a function and all that it calls, each once, for the types of its annotations.

    Left to itself, numba compiles a function again for each literal and each width of integer that it is given.
    """
    if function.signatures:
        return
    source = function.py_func
    for step in dis.get_instructions(source):
        if step.opname == "LOAD_GLOBAL" and is_jitted(callee := source.__globals__.get(step.argval)):
            compile_with_callees(callee)
    kinds = [kind for name, kind in get_type_hints(source).items() if name != "return"]
    function.compile(tuple(_SCALARS.get(kind) or numba.from_dtype(kind.dtype) for kind in kinds))
    function.disable_compile()
