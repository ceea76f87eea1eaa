"""Bolivia's rules: Normas Operativas (NO) 2, 3 and 10. Start at rulebook.py."""
