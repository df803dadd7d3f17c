"""A module for each language: its corpus and its reference tokenizer."""
