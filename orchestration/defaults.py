"""The demo's folder and rules, which are the defaults where no market is named."""

DEMO_FOLDER = "liquida-demo"
DEMO_RULES = "bolivia"
