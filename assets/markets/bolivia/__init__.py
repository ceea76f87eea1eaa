"""Bolivia's rules: Normas Operativas 3 and 10."""
