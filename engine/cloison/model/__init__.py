"""Cases, envelopes, plans and errors: the values that every other package shares."""
