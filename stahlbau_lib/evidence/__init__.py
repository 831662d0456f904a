"""Printed values, tolerance classes, verdicts and their tables."""
