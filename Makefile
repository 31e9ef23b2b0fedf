PYTHON ?= python3
BIN := .venv/bin
CASES ?= examples/two-bedrooms.yaml examples/studio.yaml examples/duplex.yaml

.PHONY: demo test lint benchmark pictures

demo: .venv/installed
	$(BIN)/cloison generate examples/two-bedrooms.yaml -o build/demo

# The refiner is compiled first, so that the test processes do not each compile it.
test: .venv/installed-dev
	$(BIN)/python -c "from cloison.search.warm_up import load_refiner; load_refiner(print)"
	$(BIN)/pytest -n auto --maxprocesses 4

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: .venv/installed
	$(BIN)/python tests/benchmarks/run.py $(CASES) --out build/benchmark

pictures: .venv/installed-dev
	cd tests && ../$(BIN)/python -m docs.pictures && ../$(BIN)/python -m docs.styles

$(BIN)/python:
	$(PYTHON) -m venv .venv

# pip leaves an editable install uncompiled, which slows every start where Python may not write bytecode.
.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[all]"
	$(BIN)/python -m compileall -q engine
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	$(BIN)/python -m compileall -q engine
	touch $@ .venv/installed
