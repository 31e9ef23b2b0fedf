"""The HTML reports, and an office's theme for them."""
