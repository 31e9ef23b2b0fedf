"""What turns the plans of a search into its answer: alternatives, sliding walls, and furniture."""
