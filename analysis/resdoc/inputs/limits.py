"""How large an input may be. Each limit is far above real use; past it, resdoc refuses at once."""

MAX_FILE_BYTES = 50_000_000
MAX_UNPACKED_BYTES = 200_000_000  # a workbook is a zip archive
MAX_ROWS = 1_000_000
MAX_COLUMNS = 5_000
MAX_CELLS = 5_000_000

EARLIEST_YEAR = 1000
LATEST_YEAR = 2999
MAX_YEARS = 2_000
MAX_SERIES = 500
MAX_FLEETS = 500
MAX_RUNS = 1_000
MAX_DRAWS = 10_000_000

MAX_YAML_BYTES = 1_000_000
MAX_YAML_NESTING = 50
MAX_YAML_ALIASES = 5_000
MAX_YAML_VALUES = 200_000  # counted with every alias written out
