"""The largest inputs that are read. Anything past these is refused before it is parsed."""

MAX_FILE_BYTES = 1 << 30
MAX_UNPACKED_BYTES = 4 << 30
MAX_ZIP_MEMBERS = 10_000
MAX_LINE_BYTES = 1 << 20
MAX_COLUMNS = 10_000
MAX_SHEET_CELLS = 50_000_000
MAX_PARQUET_ROWS = 50_000_000
MAX_ROWS_ABOVE_HEADER = 200
