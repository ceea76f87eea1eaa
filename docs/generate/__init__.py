"""The manual's generated pages. `python -m docs.generate` writes them all."""
