"""The search for faults that stretch a distance too far."""
