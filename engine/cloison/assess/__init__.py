"""The verdict on a finished plan, and the proofs that no plan exists."""
