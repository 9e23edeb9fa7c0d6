PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
comma := ,

# Each of the tests' many processes would otherwise compile every module that it imports.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: report test lint benchmarks

report: $(VENV)/.installed
	$(BIN)/resdoc render quillback

test: $(VENV)/.installed-development
	OMP_NUM_THREADS=1 $(BIN)/python -m pytest -n 2 --dist loadgroup --no-loadscope-reorder --durations 15

lint: $(VENV)/.installed-development
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmarks: $(VENV)/.installed-benchmarks
	$(BIN)/python benchmarks

$(BIN)/uv:
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet uv

# uv is much quicker, but only pip reads pip's settings for a mirror.
install = $(BIN)/uv pip install --quiet --python $(BIN)/python --editable "$(1)" \
	|| $(BIN)/python -m pip install --quiet --editable "$(1)"

$(VENV)/.installed: pyproject.toml | $(BIN)/uv
	$(call install,.)
	touch $@

$(VENV)/.installed-development: pyproject.toml | $(BIN)/uv
	$(call install,.[test$(comma)lint])
	touch $@

$(VENV)/.installed-benchmarks: pyproject.toml | $(BIN)/uv
	$(call install,.[test$(comma)benchmarks])
	touch $@
