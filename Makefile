PYTHON ?= python3
BIN := .venv/bin
PYTEST := $(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint requirements.lock --editable

.PHONY: demo test test-long test-service test-installed lint verification catalogue schema bench lock

demo: .venv/installed
	$(BIN)/python -m ostovar_cli.demo

test: .venv/installed-dev
	$(PYTEST) -m 'not whole_service and not long'

test-long: .venv/installed-dev
	$(PYTEST) -m 'long and not whole_service'

test-installed:
	PYTHON=$(PYTHON) bash .ci/installed

test-service: .venv/installed-dev
	$(PYTEST) -m whole_service tests/services tests/test_readme.py

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

verification: .venv/installed-dev
	$(BIN)/python -m verification

catalogue: .venv/installed
	$(BIN)/python -m verification.catalogue

schema: .venv/installed
	$(BIN)/ostovar schema > docs/project.schema.json

bench: .venv/installed-dev
	for name in analysis check columns bulk book page drawings design changes service lists stock pages; do \
		$(BIN)/python -m benchmarks.$$name || exit; \
	done

# Needs uv. The header is left out because it would record the command line.
lock:
	uv pip compile --quiet --universal --python-version 3.11 --all-extras --no-header --no-annotate \
		pyproject.toml --output-file requirements.lock

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml requirements.lock | $(BIN)/python
	$(INSTALL) .
	touch $@

.venv/installed-dev: pyproject.toml requirements.lock | $(BIN)/python
	$(INSTALL) '.[dev,postgres]'
	touch $@ .venv/installed
