"""The colours of every drawing. Hues follow Okabe and Ito's colour-blind-safe set.

Colour is never the only signal: each role also has a line style or a symbol.
"""

LIGHT = {
    "paper": "#ffffff",
    "panel": "#f4f6f9",
    "ink": "#1b2230",
    "muted": "#535d6e",
    "line": "#ccd2dc",
    "faint": "#aab2bf",
    "coast": "#a9c6dd",
    "forced": "#0067a5",
    "forbidden": "#3c4352",
    "relaxed": "#c27400",
    "tour": "#00795a",
    "branch": "#a33d86",
    "witness": "#c43e00",
    "current-fill": "#fff1b8",
    "branched-fill": "#e1eefa",
    "pruned-fill": "#e0e2e7",
    "infeasible-fill": "#fde3d6",
    "tour-fill": "#b5ebd7",
}
DARK = {
    "paper": "#0e1117",
    "panel": "#191e28",
    "ink": "#f1f3f7",
    "muted": "#aeb7c6",
    "line": "#3a4353",
    "faint": "#5d687a",
    "coast": "#35516b",
    "forced": "#56b4e9",
    "forbidden": "#c9cfda",
    "relaxed": "#f0b030",
    "tour": "#3ed6a4",
    "branch": "#ec9bd0",
    "witness": "#ff8552",
    "current-fill": "#54470d",
    "branched-fill": "#173650",
    "pruned-fill": "#333946",
    "infeasible-fill": "#4d2412",
    "tour-fill": "#12513e",
}
TEETH = ("tour", "witness", "branch", "relaxed", "muted")  # the colours of a comb's teeth, in turn


def css_variables(palette: dict[str, str]) -> str:
    return " ".join(f"--{role}: {colour};" for role, colour in palette.items())
