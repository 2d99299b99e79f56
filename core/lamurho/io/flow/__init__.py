"""What flow simulators write, and what wells produced."""
