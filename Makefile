PYTHON ?= python3
BIN := .venv/bin
BENCHMARK := PYTHONPATH=tests $(BIN)/python -m benchmarks
# A file's tests go to one worker, so that its fixtures are made once. Files go in the order of tests/conftest.py.
PYTEST := $(BIN)/pytest -n auto --maxprocesses 4 --dist loadfile --no-loadscope-reorder

.PHONY: demo test test-quick compiled lint benchmark timing lowest pictures

demo: .venv/installed
	$(BIN)/cloison generate examples/two-bedrooms.yaml -o build/demo

test: compiled
	$(PYTEST)

test-quick: compiled
	$(PYTEST) -m "not slow" --ignore tests/benchmarks

# The source and the refiner are compiled first, so that the tests' processes do not each compile them.
compiled: .venv/installed-dev
	$(BIN)/python -m compileall -q engine
	$(BIN)/python -c "from cloison.search.warm_up import load_refiner; load_refiner(print)"

lint: .venv/installed-dev node_modules/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python .ci/javascript.py

# The quality of plans against a saved run: of our own flats, or of CASES against the file SAVED. See docs/figures.md.
benchmark: .venv/installed-dev
	$(BENCHMARK).quality $(CASES) $(if $(SAVED),--saved $(SAVED)) $(OPTIONS)

timing: .venv/installed-dev
	$(BENCHMARK).timing $(or $(CASES),examples/two-bedrooms.yaml examples/studio.yaml examples/duplex.yaml) $(OPTIONS)

lowest:
	PYTHON=$(PYTHON) .ci/lowest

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

# Both tools are pinned and pin all that they need, so there is no lock file.
node_modules/installed: package.json
	npm install --no-package-lock --no-audit --no-fund --ignore-scripts
	touch $@
