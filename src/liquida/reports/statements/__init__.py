"""Statements for the market and for each agent, as a page and as a workbook.

Start at files.py. revision_data.py opens the revision, composing.py builds the `Statement` of
model.py, and page.py and workbook.py write it.
"""
