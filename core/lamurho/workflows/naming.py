"""Names for new items and curves."""

from collections.abc import Sequence


def unused_name(name: str, taken: Sequence[str], separator: str = "_") -> str:
    candidates = (f"{name}{separator}{n}" if n > 1 else name for n in range(1, len(taken) + 2))
    return next(candidate for candidate in candidates if candidate not in taken)
