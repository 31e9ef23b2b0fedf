"""Half-edge topology and its edits. It knows nothing of rooms."""
