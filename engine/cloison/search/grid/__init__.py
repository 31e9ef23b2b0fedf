"""The grid of lines on which partitions may stand, drawn by the rule set's actions."""
