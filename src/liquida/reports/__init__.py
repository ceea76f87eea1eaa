"""Pages for people: self-contained HTML that reads offline and prints."""
