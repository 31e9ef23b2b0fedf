"""The HTML report, the grid's page and the listing of a rule set."""
