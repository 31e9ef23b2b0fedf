"""The one model of what is built: walls, openings, spaces, stairs, cores and outdoor spaces."""
