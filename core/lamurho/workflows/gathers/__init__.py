"""From gathers to angle gathers and angle stacks."""
