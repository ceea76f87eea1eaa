"""Which of a stored registry's rows hold on a day, as the dbt macro `in_force` chose them."""

HOLDS = "day between coalesce(valid_from, day) and coalesce(valid_to, day)"


def in_force(table: str, subject: str, days: str, columns: str, details: str = "") -> str:
    """A query for `columns` of the row, named `declared`, of each subject on each of `days`.

    With `details`, a declaration has a row for each of their values, and the latest holds whole.
    """
    key, latest = f"day, {subject}", "valid_from desc nulls last"
    is_latest = f"rank() over (partition by {key} order by {latest}) = 1" if details else "true"
    return f"""
        select {columns} from raw.{table} as declared join {days} on {HOLDS}
        qualify {is_latest} and row_number() over (
            partition by {key} {details and ","} {details} order by {latest}, file, row_number
        ) = 1
    """
