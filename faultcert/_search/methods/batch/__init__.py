"""Ask Minicard about all the open pairs at once, in a region around them."""
