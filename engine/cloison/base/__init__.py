"""What knows nothing of plans: errors, units, phrases, documents, geometry and tolerances."""
