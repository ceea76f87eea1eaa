"""Statements for the market and for each agent: one model, as a page and as a workbook."""
