"""MIF's rules, a family to a file."""
