"""The error that the harness raises for what a user can put right."""


class UsageError(ValueError):
    """A request that cannot be carried out as given; the message says why."""
