"""The liquida command."""
