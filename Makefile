# Each target sets up .venv by itself. It needs Python 3.11 to 3.14, and nothing else.
# Without cached bytecode, each process of a test would compile all of the source again.
unexport PYTHONDONTWRITEBYTECODE
PYTHON ?= python3
BIN := .venv/bin
# uv installs in a fifth of pip's time, but knows nothing of an office's pip.conf.
install = $(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python -c constraints.txt -e $(1) \
	|| $(BIN)/python -m pip install --quiet -c constraints.txt -e $(1)
PYTEST := $(BIN)/pytest -q --numprocesses 2 --dist loadfile --no-loadscope-reorder
SEED := $(shell date +%s)

.PHONY: demo test quick-test deep-test lint reference wheel-check windows-check bench real-check kill-check pins

demo: .venv/installed
	$(BIN)/kenndaten demo demo

test: .venv/installed-dev
	$(PYTEST)

# Leaves out the tests that are marked as slow, such as those with a server, a browser or a whole run.
quick-test: .venv/installed-dev
	$(PYTEST) -m "not slow"

# Ten times the random examples, from a new seed, and fuller sweeps (see tests/depth.py).
# `make deep-test SEED=123 TESTS=tests/reading` repeats a run, for some of the tests.
deep-test: .venv/installed-dev
	KENNDATEN_TEST_SEED=$(SEED) $(PYTEST) --hypothesis-seed=$(SEED) $(TESTS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

reference: .venv/installed
	$(BIN)/python -m tools.write_reference
	$(BIN)/python -m tools.write_suites

wheel-check: .venv/installed-dev
	$(BIN)/python -m tools.check_wheel

windows-check: .venv/installed
	$(BIN)/python -m tools.check_windows

bench: .venv/installed-dev
	$(BIN)/python -m benchmarks.commands
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.steps
	$(BIN)/python -m benchmarks.renewal_study

# Needs the real records in ../shared/data, and says so if they are not there.
real-check: .venv/installed-dev
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.real

kill-check: .venv/installed-dev
	$(BIN)/python -m benchmarks.kills

pins: $(BIN)/uv
	echo '# The versions that the tests run on. `make pins` writes this file.' > constraints.txt
	$(BIN)/uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 \
		--no-header --no-annotate >> constraints.txt

$(BIN)/uv:
	@$(PYTHON) -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 15) and "kenndaten needs Python 3.11 to 3.14. Name one: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check uv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/uv
	@echo "Installing kenndaten into .venv"
	@$(call install,.)
	@touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/uv
	@echo "Installing kenndaten and its test tools into .venv"
	@$(call install,".[dev]")
	@touch $@ .venv/installed
