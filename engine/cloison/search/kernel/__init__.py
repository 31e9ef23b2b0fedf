"""The compiled inner loop: tiles change rooms, measures follow, and the rules price the result."""
