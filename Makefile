PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e

.PHONY: report test lab refresh bench

report: .venv/base.installed
	$(BIN)/stahlbau build

refresh: .venv/base.installed
	$(BIN)/stahlbau build --refresh

test: .venv/test.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest -n 2 --dist loadscope --nbval tests notebooks

lab: .venv/lab.installed
	$(BIN)/jupyter lab notebooks $(LAB_OPTIONS)

bench: .venv/bench.installed
	$(BIN)/python -m benchmarks

.venv/pyvenv.cfg:
	@$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'Stahlbau needs Python 3.11 or newer: make PYTHON=python3.12')"
	$(PYTHON) -m venv .venv

.venv/base.installed: pyproject.toml constraints.txt | .venv/pyvenv.cfg
	$(INSTALL) .
	@echo done > $@

.venv/%.installed: pyproject.toml constraints.txt | .venv/pyvenv.cfg
	$(INSTALL) ".[$*]"
	@echo done > $@
