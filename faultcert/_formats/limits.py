"""Beyond these a file is refused, so that a small file cannot ask for all of the memory."""

MAX_BYTES = 1 << 30
"""The size of a file, and also its size once decompressed."""

MAX_EXPANSION = 300
FREE_EXPANSION_BYTES = 32 << 20
"""Past this many bytes, a file may not grow more than `MAX_EXPANSION`-fold when decompressed."""

MAX_WORKBOOK_EXPANSION = 100
FREE_WORKBOOK_BYTES = 4 << 20
"""The same for the parts of a workbook, and for a sheet's text. Both cost more for each byte."""

MAX_SHEET_ROWS = 1 << 20
"""Excel's own limit."""

FREE_REPEATS = 1_000_000
"""What YAML's aliases may repeat, and the edges that DOT's groups and defaults may stand for."""

MAX_DEPTH = 100
"""Nesting in GML, XML, JSON, DOT and YAML, well within the depth that Python can recurse."""

MAX_COMPRESSION_LAYERS = 3
"""A download may compress a compressed file again, but a file can also contain itself."""

MAX_DECLARED_VERTICES = 10_000_000
"""A vertex count in a header, which costs a few bytes to write and gigabytes to honour."""

MAX_EDGES = 100_000_000
"""At over 200 bytes of memory each, more edges than this are beyond most machines."""
