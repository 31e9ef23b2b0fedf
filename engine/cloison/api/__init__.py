"""The one way in: the commands, the studio and batch reach the flows and the search only through here.

`cloison` exports the public names of `plans` and `buildings`. All else is for the apps, and may change in any release.
It is in several modules so that a command loads only what it uses.
"""
