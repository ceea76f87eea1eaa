"""What is meant when no market is named."""

DEMO_FOLDER = "liquida-demo"
DEMO_RULES = "bolivia"
