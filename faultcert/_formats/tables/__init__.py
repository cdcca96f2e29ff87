"""Find out how a table of edges is laid out.

`layout` finds the header and the endpoint columns. Without options, the table is then read only if
it passes two checks. `shape` checks that its rows are alike from top to bottom, so that there are
no counts, titles or sections among them. `other_readings` checks that it is no matrix, adjacency
list or list of ports.
"""
