"""What differs between two revisions, or between a revision and a statement, and why."""
