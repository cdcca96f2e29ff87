"""The drawing on a page, with its controls, its legend, and what its script needs to know."""

import json
from collections.abc import Sequence

from faultcert._api.explain import counted
from faultcert._model.damage import loads
from faultcert._model.instance import Instance
from faultcert._report.canvas.drawing import Drawing
from faultcert._report.canvas.styles import SHAPES, STROKES
from faultcert._report.canvas.svg import svg_element
from faultcert._report.damage import Damage
from faultcert._report.goals import chosen_terminals, words_for
from faultcert._report.scene.network import Scene
from faultcert._report.web.markup import Html, tag

_LEGEND_OF_A_CHOICE = {
    **{kind: STROKES[kind].legend for kind in ("failed", "lost")},
    **{kind: SHAPES[kind].legend for kind in ("down", "cut-off")},
}


def figure(
    scene: Scene,
    instance: Instance,
    damage: Damage,
    names: Sequence[str],
    choices: Sequence[Damage] = (),
) -> Html:
    """The script can lay one of the `choices` over the drawing, in the looks of the legend."""
    load = loads(instance.graph.adjacency, damage.failed, damage.cut)
    vertices = [
        [v, round(x, 2), round(y, 2), names[v], _about(v, instance, damage, load[v])]
        for v, (x, y) in scene.places.items()
    ]
    facts = {"vertices": vertices, "focus": sorted(scene.framed), "rows": scene.layout.has_rows}
    facts["choices"] = [[sorted(c.failed), sorted(c.cut), sorted(c.cut_off)] for c in choices]
    data = json.dumps(facts, separators=(",", ":"))
    kinds = scene.legend | (_LEGEND_OF_A_CHOICE if choices else {})
    legend = (tag("li", _sample(kind), words) for kind, words in kinds.items())
    return tag(
        "figure",
        _controls(scene, damage, has_choices=bool(choices)),
        tag(
            "div",
            Html(svg_element(scene.drawing)),
            tag("p", class_="status", role="status"),
            class_="map",
            tabindex="0",
            aria_label="The drawing. Arrow keys move it, and plus and minus zoom.",
        ),
        tag("ul", legend, class_="legend"),
        tag(
            "figcaption",
            scene.layout.caption,
            tag(
                "span",
                " Drag to move. Double-click, or scroll with Ctrl held, to zoom. "
                "Click a vertex to pick out its edges.",
                class_="hint",
            ),
        ),
        # Inside a script only "<" can end the text, and JSON can spell it another way.
        tag("script", Html(data.replace("<", "\\u003c")), type="application/json"),
        data_phase="after",
    )


def _controls(scene: Scene, damage: Damage, *, has_choices: bool) -> Html:
    def button(action: str, words: str, **attributes: str) -> Html:
        return tag("button", words, type="button", data_action=action, **attributes)

    subject = "the cut" if damage.pair or has_choices else "the additions"
    subject = "the detour" if damage.detour else subject
    is_worth_zooming = has_choices or 0 < len(scene.framed) < len(scene.places) / 2
    switch = tag(
        "span",
        button("before", "Before the faults", aria_pressed="false"),
        button("after", "After", aria_pressed="true"),
        class_="joined",
    )
    return tag(
        "div",
        switch if damage.fault_count else "",
        tag("input", type="search", placeholder="Find a vertex", aria_label="Find a vertex"),
        button("focus", f"Zoom to {subject}") if is_worth_zooming else "",
        tag(
            "span",
            button("out", "\N{MINUS SIGN}", aria_label="Zoom out"),
            button("in", "+", aria_label="Zoom in"),
            button("reset", "Show all"),
            class_="joined",
        ),
        class_="controls",
    )


def _sample(kind: str) -> Html:
    drawing = Drawing(36, 24)
    drawing.add_sample(kind, 0, 12)
    return Html(svg_element(drawing))


def _about(vertex: int, instance: Instance, damage: Damage, load: int) -> str:
    edges = counted(sum(instance.graph.adjacency[vertex].values()), "edge")
    if words_for(instance).has_design:
        edges = f"keeps {sum(instance.subgraph[vertex].values()):,} of {edges}"
    budgets = instance.rules.policy.budgets
    facts = {
        "fails": vertex in damage.failed,
        "cut off": vertex in damage.cut_off,
        "terminal": vertex in chosen_terminals(instance),
        "protected": vertex in instance.rules.policy.vertices,
        edges: True,
        f"sees {counted(load, 'fault')}": load > 0,
        f"budget {budgets.get(vertex)}": vertex in budgets,
    }
    return ", ".join(fact for fact, holds in facts.items() if holds)
