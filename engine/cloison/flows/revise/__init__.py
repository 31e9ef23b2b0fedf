"""Changes a plan as little as it must to meet a new brief or new rules."""
