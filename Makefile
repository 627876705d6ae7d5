PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed
LAB_READY := .venv/.lab-installed
UV_PIN := $(shell grep -o '^uv==[^ ]*' requirements-dev.txt)

# The build and the tests start Python a hundred times, so each module must be compiled only once.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: book page lab pdf assignment quiz test physics lint bench pins clean

book: $(READY)
	$(BIN)/python -m publishing.site

# One page, for its author: make page PAGE=dispersion
page: $(READY)
	$(BIN)/python -m publishing.site --only $(PAGE)

FORCED := $(if $(filter 1,$(FORCE)),--force)

# Keeps the notebooks that are there already, unless FORCE=1. OPTIONS go to JupyterLab.
lab: $(LAB_READY)
	$(BIN)/python -m publishing.notebooks $(CHAPTERS) $(FORCED) --lab $(OPTIONS)

# SOLUTIONS=0 leaves out every hint, answer and solution, and writes a file of its own.
pdf: $(READY)
	$(if $(filter-out 0 1,$(SOLUTIONS)),$(error SOLUTIONS is 0 or 1, not $(SOLUTIONS)))
	$(BIN)/python -m publishing.pdf $(if $(filter 0,$(SOLUTIONS)),--no-solutions)

# The title reaches the shell as a variable, so that it may hold any punctuation.
export TITLE_AS_TYPED := $(value TITLE)
unexport TITLE
CHOSEN = $(CHAPTERS) $(if $(EXERCISES),--exercises $(EXERCISES)) \
	$(if $(VARIANT),--variant=$(VARIANT)) $(if $(VARIANTS),--variants=$(VARIANTS)) \
	$(if $(value TITLE),--title="$$TITLE_AS_TYPED") $(FORCED)

# Homework and its key: make assignment EXERCISES="2.1 2.4 6.3" VARIANTS=100
assignment: $(READY)
	$(BIN)/python -m publishing.assignment $(strip $(CHOSEN))

# For Moodle and Canvas: make quiz CHAPTERS="2 3" VARIANTS=30
quiz: $(READY)
	$(BIN)/python -m publishing.quiz $(strip $(CHOSEN))

# Each file's tests stay together, since they share a browser page, a PDF or a build.
PYTEST := $(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile

# Linting and the build each leave a core idle at times, so they run together.
test: $(READY)
	$(MAKE) --no-print-directory --jobs 4 lint book
	-$(MAKE) --no-print-directory $(LAB_READY)
	$(PYTEST) --no-loadscope-reorder

# wavelib alone: no build and no browser.
physics: $(READY)
	$(PYTEST) wavelib tests/physics

# Within `make test` this shares that target's jobs.
lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/python -m publishing.lint_cells
	$(MAKE) --no-print-directory $(if $(findstring jobserver,$(MAKEFLAGS)),,--jobs 3) types-linux types-darwin types-win32

types-linux: $(READY)
	$(BIN)/mypy --platform linux --cache-dir .mypy_cache/linux

# The build ends on one core. With `nice`, these leave their work until then.
types-%: $(READY)
	nice $(BIN)/mypy --platform $* --cache-dir .mypy_cache/$* --config-file mypy-other-systems.ini

bench: $(READY)
	$(BIN)/uv pip install --quiet --python $(BIN)/python -r requirements-dev.txt -r benchmarks/requirements.txt
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.run

# uv installs in seconds what takes pip minutes.
$(READY): requirements-dev.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=/path/to/python")'
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet '$(UV_PIN)'
	$(BIN)/uv pip install --quiet --python $(BIN)/python -r requirements-dev.txt
	touch $@

# Apart, because two of JupyterLab's dependencies must be compiled on an Intel Mac. If that fails,
# `make test` goes on, and skips the one test that needs it (under CI, it fails).
$(LAB_READY): $(READY) requirements-lab.txt
	$(BIN)/uv pip install --quiet --python $(BIN)/python -r requirements-lab.txt
	touch $@

COMPILE := $(BIN)/uv pip compile pyproject.toml --quiet --universal --python-version 3.11 \
	--no-header --no-annotate --extra notebooks --group convert

pins:
	$(COMPILE) --group book --group test -o requirements-dev.txt
	$(COMPILE) --constraint requirements-dev.txt -o requirements.txt
	$(COMPILE) --constraint requirements-dev.txt --group lab -o requirements-lab.txt
	echo '-e .' >> requirements-dev.txt
	echo '.' >> requirements.txt

clean:
	rm -rf _build
