"""Learning a rule set from an office's own plans."""

from cloison.flows.learn.learner import learn

__all__ = ["learn"]
