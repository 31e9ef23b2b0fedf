"""Compiles the kernel without Python's negative indices. Testing every index for one takes an eighth of its time."""

from __future__ import annotations

from typing import Any

from numba import types
from numba.core import ir
from numba.core.compiler import CompilerBase, DefaultPassBuilder
from numba.core.compiler_machinery import FunctionPass, register_pass
from numba.core.ir_utils import build_definitions
from numba.core.untyped_passes import GenericRewrites
from numba.extending import intrinsic


def _type_unsigned(_: Any, index: Any) -> Any:
    """numba casts the argument to the signature's type, so the body has nothing left to do."""
    kind = types.UniTuple(types.uintp, len(index)) if isinstance(index, types.BaseTuple) else types.uintp
    return kind(kind), lambda context, builder, signature, arguments: arguments[0]


_unsigned = intrinsic(_type_unsigned)


class _UnsignedIndices(FunctionPass):
    """Turns each `array[index]` into `array[_unsigned(index)]`."""

    _name = "cloison_unsigned_indices"

    def __init__(self) -> None:
        super().__init__()

    def run_pass(self, state: Any) -> bool:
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


class UnsignedCompiler(CompilerBase):
    def define_pipelines(self) -> list[Any]:
        passes = DefaultPassBuilder.define_nopython_pipeline(self.state)
        passes.add_pass_after(_UnsignedIndices, GenericRewrites)
        passes.finalize()
        return [passes]
