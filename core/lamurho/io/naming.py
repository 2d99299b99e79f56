"""Errors that say which file they are about."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from lamurho.errors import InputError, LamurhoError


@contextlib.contextmanager
def naming(path: Path) -> Iterator[None]:
    """Whatever goes wrong inside becomes an `InputError` that starts with the file's path."""
    try:
        # Damaged files hold numbers that overflow; the readers check results, not operations.
        with np.errstate(all="ignore"):
            yield
    except InputError as error:
        error.args = (f"{path}: {error}",)
        raise
    except LamurhoError:
        raise
    except FileNotFoundError:
        raise InputError(f"{path}: There is no such file. Check the path.") from None
    except OSError as error:
        raise InputError(f"{path}: It cannot be opened: {error.strerror or error}.") from error
    except Exception as error:
        raise InputError(
            f"{path}: Its layout is not understood ({type(error).__name__}: {error}). "
            "Export it again in a plainer form."
        ) from error
