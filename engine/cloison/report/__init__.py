def render_report(outcome, plans):
    return ""
