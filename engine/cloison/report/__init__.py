"""The one-file HTML report."""

from cloison.report.page import render_report

__all__ = ["render_report"]
