"""Ask of the parsed records whether the file itself gives a reason to doubt this graph.

`review` makes the one pass, for every format. It changes nothing: each doubt becomes a guess, which
`--strict` refuses and `--confirm` puts to rest. The other modules each find some kinds of doubt.
"""
