"""Users' text in the awkward market."""

from liquida.reports.statements.files import file_stems

GAS, HYDRO, CITY, MINE, GRID = "Río", "RIO", "../city", "rio", '=HYPERLINK("x")'
CITY_NAME = "</style><script>document.title='run'</script><img src=x>"
REASONS = {
    "own": "=Its meter was replaced; Waived by nobody: no",
    "market": "The dam gave 27.663 MW",
    "unused": "Just in case",
}


def files_of(agent, folder):
    """An agent's page and workbook."""
    stem = file_stems([GAS, HYDRO, CITY, MINE, GRID, "CON"])[agent]
    page, workbook = sorted(folder.glob(f"*_agent*-{stem}.*"))
    return page, workbook
