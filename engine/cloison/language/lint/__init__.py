"""Warns of rules that are valid but cannot do what they say."""
