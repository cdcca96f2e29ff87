"""Ask a solver about one pair at a time, in a small region, and let closure spread each proof."""
