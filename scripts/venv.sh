# Sourced by run and test, from the project's root. `install [EXTRA...]` makes .venv and sets $python.

install() {
  for candidate in ${PYTHON:-python3 python3.13 python3.12 python3.11 python3.14 python}; do
    if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
      "$candidate" scripts/install.py "$@"
      python=.venv/bin/python
      [ -x "$python" ] || python=.venv/Scripts/python.exe
      return
    fi
  done
  echo "Dealer Trainer needs Python 3.11 or later. Install it, or set PYTHON to its path." >&2
  exit 1
}
