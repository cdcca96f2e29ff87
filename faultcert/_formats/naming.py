"""What names a graph's vertices, and which of them a certificate's vertices are."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass

from faultcert._formats.records import Records, shown
from faultcert._formats.source import Source
from faultcert._formats.values import spellings
from faultcert._model.errors import InputError

Names = Sequence[str | None]
_WITH_ATTRIBUTES = ("gml", "graphml", "gexf", "json", "dot", "pajek", "containerlab")


def name_vertices(source: Source, records: Records, key: str | None) -> tuple[str, list[str]]:
    """The key and the names: labels if all are present and distinct, and else ids."""
    if key is None:
        if records.labels and len(set(records.labels) - {None}) == len(records.ids):
            return records.label_field, [str(label) for label in records.labels]
        if records.labels:
            source.note(None, "vertices are named by id, as some labels are missing or repeated")
        return "id", records.ids
    if key == "id" or records.format not in _WITH_ATTRIBUTES:
        return "id", records.ids
    if key == "label" and records.labels:
        key = records.label_field
    key = next(iter(spellings(key, (k for node in records.details().vertices for k in node))), key)
    return key, _distinct(source, records, key, records.values(key))


def _stands_for(written: str, label: str) -> bool:
    """A writer puts U+FFFD for each control character that its format cannot hold."""
    return len(written) == len(label) and all(
        a == b or (a == "\ufffd" and not b.isprintable())
        for a, b in zip(written, label, strict=True)
    )


def _distinct(source: Source, records: Records, key: str, names: Names) -> list[str]:
    if not names and records.ids:
        keys = dict.fromkeys(name for fields in records.details().vertices for name in fields)
        listed = ", ".join(map(shown, ["id", *keys][:30]))
        raise source.error(None, f"no node has a {shown(key)}; --vertex-key can be {listed}")
    seen: set[str | None] = set()
    for vertex, name in enumerate(names):
        if name is None or name in seen:
            problem = "has no" if name is None else f"is the second with {shown(name)} as its"
            raise source.error(
                records.vertex_line(vertex),
                f"this node {problem} {shown(key)}, which names the vertices; see --vertex-key",
            )
        seen.add(name)
    return [str(name) for name in names]


@dataclass(frozen=True, eq=False, repr=False)
class Matcher:
    """Finds the vertices of the certificate `records` in `graph`, whose names are in `index`."""

    graph: Records
    key: str
    index: Mapping[Hashable, int]
    source: Source
    records: Records

    def matchings(self, own_key: str | None) -> list[list[int]]:
        """The graph's vertex for each of the certificate's. There are two where both could be."""
        records = self.records
        if records.format in ("graph6", "sparse6") and len(records.ids) != len(self.index):
            raise self.source.error(
                None,
                f"has {len(records.ids):,} vertices and the graph {len(self.index):,}; "
                f"{records.format} keeps no names, so they cannot be matched",
            )
        if own_key is not None:
            return [self._find(name_vertices(self.source, records, own_key)[1])]
        return [self._by_id()] if self.key == "id" else self._by_attribute()

    def _by_attribute(self) -> list[list[int]]:
        records = self.records
        is_bare = not records.labels and records.format not in _WITH_ATTRIBUTES
        is_drawing = records.format == "dot" and self._are_known(records.ids)
        if is_bare or (is_drawing and self._has_no_other_key()):
            names = records.ids
        elif values := records.values(self.key):
            names = _distinct(self.source, records, self.key, values)
        elif records.labels and (self._is_renumbered() or not self._are_known(records.ids)):
            names = _distinct(self.source, records, records.label_field, records.labels)
        else:
            names = records.ids
        # networkx knows the nodes of GraphML, GEXF and JSON by id. It keeps those ids in the same
        # formats, and makes them the labels in GML. A `name` is only a convention beside the id.
        ids = {name: vertex for vertex, name in enumerate(self.graph.ids)}
        in_labels = self._is_renumbered() and names == records.labels
        as_ids = records.format in ("graphml", "gexf", "json") and names == records.ids
        if not all(name in ids for name in names):
            return [self._find(names)]
        by_id = [ids[name] for name in names]
        is_foreign = bool(names) and not any(name in self.index for name in names)
        if is_foreign and (in_labels or as_ids or self.key == "name"):
            self.source.guess(
                None, "its vertex names are matched with the graph's ids; see --vertex-key id"
            )
            return [by_id]
        by_label = self._find(names)
        is_chosen = self.key != self.graph.label_field  # by the user, who knows best
        if self.graph.format in ("gml", "pajek") or is_chosen or not (in_labels or as_ids):
            return [by_label]
        if in_labels and [self.graph.ids[vertex] for vertex in by_label] == records.ids:
            return [by_label]
        return [by_label, by_id]

    def _has_no_other_key(self) -> bool:
        """DOT's labels are for drawing, so they count only where they name the graph's vertices."""
        values = self.records.values(self.key)
        return not values or not self._are_known(values)

    def _by_id(self) -> list[int]:
        records, index = self.records, self.index
        labels = records.labels
        if not labels or labels == records.ids:
            return self._find(records.ids)
        clash = self._first_clash()
        if self._are_known(records.ids) and self.graph.labels and clash is None:
            return self._find(records.ids)
        known = sum(label in index for label in labels)
        if known and (self._is_renumbered() or not self._are_known(records.ids)):
            counts = Counter(self.graph.labels)
            if clash is not None and all(counts[label] == 1 for label in labels):
                raise self._renumbered(clash)  # they are the graph's labels as well as its ids
            return self._find(_distinct(self.source, records, records.label_field, labels))
        if clash is not None:
            raise self._renumbered(clash)
        numbers = self._find(records.ids)
        self.source.guess(
            None,
            "its vertices are matched by id; the graph has none of its labels; "
            "--certificate-vertex-key id confirms that",
        )
        return numbers

    def _is_renumbered(self) -> bool:
        """Whether this could be networkx's GML, or is Pajek: ids only count, and labels name."""
        records = self.records
        if records.label_field != "label" or len(set(records.labels) - {None}) < len(records.ids):
            return False
        counted = list(map(str, range(len(records.ids))))
        return records.format == "pajek" or (records.format == "gml" and records.ids == counted)

    def _first_clash(self) -> int | None:
        """A vertex whose label is not that of the graph's vertex with the same id."""
        if not (labels := self.graph.labels):
            return None
        own = self.records.labels
        if self.records.label_field != self.graph.label_field and not self._is_renumbered():
            own = self.records.values(self.graph.label_field) or own
        for vertex, (name, label) in enumerate(zip(self.records.ids, own, strict=True)):
            if name in self.index and label not in (None, known := labels[self.index[name]]):
                is_stand_in = label == name and not self._is_renumbered()  # as in GEXF
                if not is_stand_in and not _stands_for(label or "", known or ""):
                    return vertex
        return None

    def _renumbered(self, vertex: int) -> InputError:
        name = self.records.ids[vertex]
        return self.source.error(
            self.records.vertex_line(vertex),
            f"node {shown(name)} has the label {shown(self.records.labels[vertex])} here but "
            f"{shown(self.graph.labels[self.index[name]])} in the graph, so its ids may have been "
            "renumbered; give --vertex-key, or --certificate-vertex-key id to trust them",
        )

    def _are_known(self, names: Names) -> bool:
        return all(name in self.index for name in names)

    def _find(self, names: Sequence[str]) -> list[int]:
        try:
            return list(map(self.index.__getitem__, names))
        except KeyError as error:
            from faultcert._formats.hints import likely_cause

            name = error.args[0]
            cause = likely_cause(name, names, self.graph, self.key, self.index)
            raise self.source.error(
                self.records.vertex_line(names.index(name)),
                f"the vertex {shown(name)} is not in the graph; {cause}",
            ) from None
