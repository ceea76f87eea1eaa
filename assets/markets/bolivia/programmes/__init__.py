"""The medium- and short-term programmes of NO 3, priced by the rules of the daily stage."""
