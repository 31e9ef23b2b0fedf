"""Prepares the floor and the rules for the kernel, and runs its bursts from Python."""
