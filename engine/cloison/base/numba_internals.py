"""All that is taken from numba's private API, for which `pyproject.toml` bounds numba's version.

Python's negative indices are compiled away, since testing every index for one takes an eighth of the kernel's time.
And the functions are optimised once, together: numba would do so again at each level of calls, in twice the time.
The cache is read without first importing numba's whole compiler, which takes half a second.
"""

from __future__ import annotations

from typing import Any, ClassVar

from numba import njit, types
from numba.core import ir, sigutils
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import CompilerBase, DefaultPassBuilder
from numba.core.compiler_lock import global_compiler_lock
from numba.core.compiler_machinery import FunctionPass, register_pass
from numba.core.ir_utils import build_definitions
from numba.core.runtime import rtsys
from numba.core.untyped_passes import GenericRewrites
from numba.extending import intrinsic


def read_from_cache(function: Any, signature: Any) -> bool:
    """Loads one signature of a function from numba's cache, and says whether the function now has it."""
    with global_compiler_lock:
        if tuple(sigutils.normalize_signature(signature)[0]) in function.overloads:
            return True
        rtsys.initialize(function.targetctx)
        if not hasattr(function._cache, "_load_overload"):
            return False
        if (found := function._cache._load_overload(signature, function.targetctx)) is None:
            return False
        function.stats.cache_hits[signature] += 1
        function.add_overload(found)
        return True


def _type_unsigned(_: Any, index: Any) -> Any:
    """Defines the intrinsic that makes an index unsigned. numba's cast to the signature does all the work."""
    kind = types.UniTuple(types.uintp, len(index)) if isinstance(index, types.BaseTuple) else types.uintp
    return kind(kind), lambda context, builder, signature, arguments: arguments[0]


_unsigned = intrinsic(_type_unsigned)


class _UnsignedIndices(FunctionPass):
    """Turns each `array[index]` into `array[_unsigned(index)]`."""

    _name = "cloison_unsigned_indices"

    def __init__(self) -> None:
        super().__init__()

    def run_pass(self, state: Any) -> bool:
        """Rewrites a function's Numba code so that each index goes through `_unsigned` before it is used."""
        for block in state.func_ir.blocks.values():
            body = []
            for statement in block.body:
                access = statement.value if isinstance(statement, ir.Assign) else statement
                if isinstance(access, ir.SetItem) or (isinstance(access, ir.Expr) and access.op == "getitem"):
                    place = statement.loc
                    function, index = (block.scope.redefine(name, place) for name in ("$unsigned", "$index"))
                    body.append(ir.Assign(ir.Global("_unsigned", _unsigned, place), function, place))
                    body.append(ir.Assign(ir.Expr.call(function, [access.index], (), place), index, place))
                    access.index = index
                body.append(statement)
            block.body = body
        state.func_ir._definitions = build_definitions(state.func_ir.blocks)
        return True


register_pass(mutates_CFG=False, analysis_only=False)(_UnsignedIndices)


class _FunctionCode(JITCodeLibrary):
    """One function's code, with its calls to the kernel's others left open."""

    every: ClassVar[list[_FunctionCode]] = []

    def add_linking_library(self, library: Any) -> None:
        """Links a library in, unless it is another function of the kernel: those are linked once, at the end."""
        if not isinstance(library, _FunctionCode):
            super().add_linking_library(library)

    def _optimize_final_module(self) -> None:
        """Notes this code for linking, and leaves it to be optimised later, together with the rest."""
        _FunctionCode.every.append(self)

    def _verify_declare_only_symbols(self) -> None:
        """Skips numba's check for undefined symbols, since those are found in the other parts."""


class _Compiler(CompilerBase):
    def define_pipelines(self) -> list[Any]:
        """numba's usual passes, with the one that makes indices unsigned."""
        self.state.library = _FunctionCode(self.state.targetctx.codegen(), self.state.func_id.func_qualname)
        self.state.library.enable_object_caching()
        passes = DefaultPassBuilder.define_nopython_pipeline(self.state)
        passes.add_pass_after(_UnsignedIndices, GenericRewrites)
        passes.finalize()
        return [passes]


def as_part(function: Any) -> Any:
    """Compiles a function as a part of the kernel. It may allocate nothing, having no reference counting."""
    options: dict[str, Any] = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return njit(error_model="numpy", pipeline_class=_Compiler, **options)(function)


def _type_link(_: Any) -> Any:
    """Defines the intrinsic that links every compiled part into its caller."""

    def link(context: Any, *_: Any) -> Any:
        """Links the code of every compiled function into the one that is being compiled."""
        # Callers first, since the linker drops what nothing calls yet.
        context.add_linking_libs(_FunctionCode.every[::-1])
        return context.get_dummy_value()

    return types.none(), link


link_parts = intrinsic(_type_link)
"""The kernel's entry calls it, to take in all the parts."""
