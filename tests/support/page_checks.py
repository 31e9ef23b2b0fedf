"""What the tests of both reports look for in a page."""

import re
from html import unescape

MARKUP = '<img src=x onerror="console.error(1)">'
CLIPPED = """() => [...document.querySelectorAll(".frame, .frame > *")]
  .filter(box => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1)
  .map(box => box.className || box.tagName)"""
ENGLISH = re.compile(r"\b(the|and|of|is|with|for|each|rooms?|\w+room|must|should|needs|layouts?|area|window)\b", re.I)


def prose(report):
    """What a reader sees or hears, less the rule language's own words."""
    report = re.sub(r"<(style|script|code)>.*?</\1>", " ", report, flags=re.DOTALL)
    return unescape(" ".join([re.sub("<[^>]*>", " ", report), *re.findall('aria-label="([^"]*)"', report)]))
