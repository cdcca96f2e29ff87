"""Doubts about links that carry no traffic: planned, shut, hidden, or made for power."""

import re
from collections.abc import Iterator

from faultcert._formats.doubts.reading import Doubt, Reading, values_by_key, where_not
from faultcert._formats.options import split_condition
from faultcert._formats.records import PORT_FIELDS, counted, shown
from faultcert._formats.tables.cables import words_of
from faultcert._formats.tables.rows import is_number
from faultcert._formats.values import text_of

# These are matched with the words of a key, in lower case and with spaces between them.
_STATUS_KEY = re.compile(r".*(status|state|lifecycle)( (label|value|name|[abz12]))?|oper|admin")
_FEATURE_KEY = re.compile(
    r"\b(poe|lacp|stp|lldp|cdp|auto ?neg\w*|fec|bfd|bgp|ospf|isis|mpls|dhcp|macsec|snmp|ipv)\b"
)
_OFF_KEY = re.compile(
    r"(.* )?(disabled?|planned|hidden|invisible|deleted|removed|down|shut(down)?|inactive|failed"
    r"|decommissioned|retired|outage|struck out|out of service|under construction)( row)?"
)
_ON_KEY = re.compile(
    r"(.* )?(enabled?|active|live|in ?service|in use|up|connected|installed|operational|online"
    r"|available|visible|lit|patched|cabled)"
)
_LINK_KEY = re.compile(r"link|line|carrier")  # a status if it has `up`, and else a name
_KIND_KEY = re.compile(r".*\b(type|kind|medium|media|category|class|role|purpose|function)\b.*")

# These are matched with a value in lower case.
_YES = re.compile(r"true|yes|[ty1\u2713\u2714\u2705]|1\.0|on")
_NO = re.compile(r"false|no|[fn0\u2717\u2718\u274c]|0\.0|off")
_LIVE = re.compile(
    r"connected|active|up|up/up|in.?(service|use|operation)|installed|live|online|operational"
    r"|(in.)?production|enabled|existing|deployed|provisioned|established"
)
_ONLY_A_STATUS = re.compile(r"connected|in.?service")  # unlike `active` or `up`
_ALSO_LIVE = re.compile(rf"{_YES.pattern}|ok|")
_FUTURE = re.compile(r"planned|proposed|future|staged|ordered|under.construction")
_NEVER_LIVE = re.compile(
    rf"{_FUTURE.pattern}|decommission\w*|retired|removed|disconnected|unplugged|not.?connect(ed)?"
    r"|out.of.service|not.in.(service|use)"
)
_DOWN = re.compile(
    rf"{_NO.pattern}|.*\bdown\b.*|.*disabled|inactive|offline|failed|faulty|broken|shut(down)?"
    r"|deprovision\w*|deprecated|reserved|spare|unused|maintenance|pending|provisioning|cancell?ed"
)
_NO_DATA = re.compile(r".*\b(power(?!.?(line|plant|station))|console).*")
_NO_DATA_PORT = re.compile(r"(psu?|pwr|power( ?(port|supply))?|outlet|con(sole)?)[ _-]?[\dab]*")
_NOT_DRAWN = {"style": re.compile(r".*\binvis.*"), "color": re.compile("transparent|invis|none")}


def tells_if_live(key: str) -> bool:
    words = " ".join(words_of(key))
    is_flag = any(pattern.fullmatch(words) for pattern in (_STATUS_KEY, _OFF_KEY, _ON_KEY))
    return is_flag and not _FEATURE_KEY.search(words)


def _not_live(key: str, values: set[str]) -> set[str]:
    """Those of an attribute's values which say that their edge or vertex carries no traffic."""

    short = {v: v.strip().lower() for v in values if len(v) < 40}  # a longer one is prose

    def matching(*patterns: re.Pattern[str]) -> set[str]:
        return {value for p in patterns for value, text in short.items() if p.fullmatch(text)}

    words = " ".join(words_of(key))
    if key in _NOT_DRAWN:
        return matching(_NOT_DRAWN[key])
    if not tells_if_live(key) and not matching(
        _LIVE if _LINK_KEY.fullmatch(words) else _ONLY_A_STATUS
    ):
        is_kind = _KIND_KEY.fullmatch(words)
        return matching(_NEVER_LIVE, _NO_DATA) if is_kind else matching(_NEVER_LIVE)
    if _OFF_KEY.fullmatch(words):
        return matching(_YES) if values == matching(_NO, _ALSO_LIVE) else set()
    if _ON_KEY.fullmatch(words):
        return matching(_NO) if values == matching(_NO, _ALSO_LIVE) else set()
    if matching(_LIVE):  # beside `connected`, any other status is suspect
        return values - matching(_LIVE, _ALSO_LIVE)
    return matching(_NEVER_LIVE, _DOWN)


def inactive_links(reading: Reading) -> Iterator[Doubt]:
    conditions = map(split_condition, reading.options.where or ())
    asked = {
        (key.lower(), value.lower()) for key, is_negated, value in conditions if not is_negated
    }
    reported: set[int] = set()
    for key, values in reading.values.items():
        if key in PORT_FIELDS:
            found = {value for value in values if _NO_DATA_PORT.fullmatch(value.lower())}
        else:
            found = _not_live(key, values)
        found = {value for value in found if (key.lower(), value.lower()) not in asked}
        rows = reading.records_with(key, found) if found else []
        # A file in which every link is planned is a design, and one of power cables is a grid.
        is_its_subject = len(rows) == len(reading.records.tails) and all(
            _FUTURE.fullmatch(value.lower()) or _NO_DATA.fullmatch(value.lower()) for value in found
        )
        if not reported.issuperset(rows) and not is_its_subject:
            reported.update(rows)
            value = reading.records.details().edges[rows[0]][key]
            yield Doubt(
                "inactive-links",
                rows,
                f"{counted(len(rows), 'link')} may not be live, such as {reading.pair(rows[0])}, "
                f"whose {shown(key)} is {shown(value)}",
                f"give {where_not(key, *sorted(found))} to leave such links out",
            )


def unknown_statuses(reading: Reading) -> Iterator[Doubt]:
    """A status in codes, dates, marks or another language is suspect if it differs among links."""
    asked = {split_condition(text)[0].lower() for text in reading.options.where or ()}
    for key, values in reading.values.items():
        if not tells_if_live(key) or key.lower() in asked or _not_live(key, values):
            continue
        texts = {value.strip().lower() for value in values}
        unknown = [t for t in texts if not any(p.fullmatch(t) for p in (_LIVE, _ALSO_LIVE, _NO))]
        if "status" in words_of(key):  # a `state` may be Texas
            is_mixed = bool(unknown) and len(texts - {""}) > 1
        else:  # a number under `up` or `failed` is a measure
            is_flag = not _STATUS_KEY.fullmatch(" ".join(words_of(key)))
            is_mixed = is_flag and not all(map(is_number, unknown))
            is_mixed = is_mixed and any(key not in fields for fields in reading.samples)
        if is_mixed:
            column = reading.column(key)
            other = next((row for row, text in enumerate(column) if text != column[0]), 0)
            yield Doubt(
                "inactive-links",
                [0, other],
                f"some links may not be live, since {shown(key)} is {shown(column[0])} for "
                f"{reading.pair(0)} and {shown(column[other])} for {reading.pair(other)}",
                "keep the live ones with --where",
            )


def inactive_devices(reading: Reading) -> Iterator[Doubt]:
    """Only formats that list their nodes can say this, and they have no `samples`."""
    vertices = reading.records.details().vertices if reading.records.samples is None else ()
    for key, values in values_by_key(vertices, tells_if_live).items():
        if not (found := _not_live(key, values)):
            continue
        inactive = [v for v, fields in enumerate(vertices) if text_of(fields.get(key)) in found]
        is_design = len(inactive) == len(vertices) and all(map(_FUTURE.fullmatch, found))
        if not is_design and (rows := reading.records_at(*inactive)):
            yield Doubt(
                "inactive-links",
                rows,
                f"links may not be live, since the {shown(key)} of {reading.name(inactive[0])} is "
                f"{shown(vertices[inactive[0]][key])}",
                "take such nodes out of the file",
            )
