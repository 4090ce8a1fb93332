PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
LABELCHECK := $(BIN)/labelcheck
# Bytecode is written on first import, since most modules of the dependencies are never loaded.
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --no-compile --editable
BASELINE := tests/baseline.json
SCHEMES ?= $$($(BIN)/python -c "from labelcheck.schemes import catalogue; print(*catalogue())")

# A run starts many interpreters, and each would compile the source anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: audit test lint gate baseline libraries faults fuzz mutants bench deep docs

# The main job on the quick profile; writes labelcheck-report/report.html.
audit: $(VENV)/.core
	$(LABELCHECK) audit --profile quick

test: $(VENV)/.dev
	$(BIN)/pytest -n auto --dist worksteal --durations 10

# Neither import-linter nor mypy follows the mapping from folders to packages, so they read a copy
# laid out as installed.
lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	rm -rf build/typed && mkdir -p build/typed
	cp -R harness build/typed/labelcheck
	cp -R generators reports schemes build/typed/labelcheck/
	PYTHONPATH=build/typed $(BIN)/lint-imports --no-cache
	MYPYPATH=build/typed $(BIN)/mypy build/typed/labelcheck benchmarks docs/refresh.py

# Every built-in scheme, or SCHEMES, against the committed verdicts and widths.
gate: $(VENV)/.core
	$(LABELCHECK) check $(SCHEMES) --profile quick --baseline $(BASELINE)

baseline: $(VENV)/.core
	$(LABELCHECK) check $(SCHEMES) --profile quick --baseline $(BASELINE) --update-baseline

# Real libraries against their expected verdicts, as in: make libraries LIBRARIES=ete3 PROFILE=quick
libraries: $(VENV)/.core
	$(BIN)/python examples/libraries/run.py $(if $(PROFILE),--profile $(PROFILE)) $(LIBRARIES)

# FAULTS selects, as in: make faults FAULTS="'chordal*' --seeds 0 --only faults"
faults: $(VENV)/.dev
	PYTHONPATH=tests $(BIN)/python -m power.run_faults $(FAULTS)

# Damaged files against the readers, as in: make fuzz FUZZ="--first 100000 --count 5000"
fuzz: $(VENV)/.core
	PYTHONPATH=tests $(BIN)/python -m fuzzing.run $(FUZZ)

mutants: $(VENV)/.dev
	$(INSTALL) ".[mutation]"
	PYTHONPATH=tests $(BIN)/python -m power.run_mutants

bench: $(VENV)/.dev
	$(INSTALL) ".[bench]"
	for part in commands sweep encoding runs reading; do $(BIN)/python -m benchmarks.$$part || exit; done

docs: $(VENV)/.core
	$(BIN)/python -m labelcheck.papers.errata docs/errata.md
	$(BIN)/python docs/refresh.py

deep: $(VENV)/.core
	$(LABELCHECK) audit --profile deep --resume

$(BIN)/python:
	$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'Python 3.11 or later is needed')"
	$(PYTHON) -m venv $(VENV)

$(VENV)/.core: pyproject.toml | $(BIN)/python
	$(INSTALL) .
	touch $@

$(VENV)/.dev: pyproject.toml | $(BIN)/python
	$(INSTALL) ".[dev]"
	touch $@ $(VENV)/.core
