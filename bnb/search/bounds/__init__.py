"""The bounds, from the weakest to the strongest: successor, reduction, assignment, lp."""
