"""The page in Chromium, measured by a frame around it, as it has no script of its own."""

import html
import json
import os
import re
import subprocess

from tests.programs import need_program
from tests.reports.statements.names import CITY, CITY_NAME, files_of

MEASURE = """
<iframe width="1200" height="800" src="{page}"></iframe>
<iframe width="380" height="800" src="{page}"></iframe>
<pre></pre>
<script>
onload = () => document.querySelector("pre").textContent = JSON.stringify(
  [...document.querySelectorAll("iframe")].map(({{contentWindow: view}}) => {{
    const page = view.document, all = (selector) => [...page.querySelectorAll(selector)];
    const isDrawn = (shape) => shape.getBoundingClientRect().width > 1;
    return {{
      heading: page.querySelector("h1").innerText,
      due: page.querySelector(".figures div").innerText,
      overflows: page.documentElement.scrollWidth > view.innerWidth,
      fetched: view.performance.getEntriesByType("resource").length,
      drawn: [".heat path", ".dots i"].map((shapes) => all(shapes).some(isDrawn)),
      aligned: view.getComputedStyle(page.querySelector("td.number")).textAlign,
      lostLinks: all("a").filter((link) => !page.querySelector(link.hash)).length,
    }};
  }}));
</script>
"""
QUIET = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
    " --disable-component-update --disable-sync --allow-file-access-from-files"
)


def test_the_page_draws_offline_and_fits_a_desk_and_a_phone(written, tmp_path):
    page, _ = files_of(CITY, written["es"])
    frame = tmp_path / "frame.html"
    frame.write_text(MEASURE.format(page=page.as_uri()))
    command = [need_program("chromium", "chromium"), *QUIET.split()]
    command += ["--no-sandbox"] * (os.geteuid() == 0)
    command += [f"--user-data-dir={tmp_path / 'profile'}", "--dump-dom", frame.as_uri()]
    dom = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout
    expected = {
        "heading": CITY_NAME,
        "due": "Neto a pagar\nUS$ 48.000,00",
        "overflows": False,
        "fetched": 0,
        "drawn": [True, True],
        "aligned": "right",
        "lostLinks": 0,
    }
    assert json.loads(html.unescape(re.search("<pre>(.*)</pre>", dom)[1])) == [expected] * 2
