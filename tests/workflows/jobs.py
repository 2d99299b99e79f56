"""Variations on the demo field's job, and readers of what a job writes."""

import tomllib

import numpy as np
import segyio
import tomli_w

VOLUMES = ("zp", "zs", "rho", "vp_vs", "lambda_rho", "mu_rho")


def tables(field, wells=("Crest-1",)):
    """The job with fewer wells, which is quicker, and with paths that hold from anywhere."""
    job = tomllib.loads(field.read_text(encoding="utf-8"))
    job["wells"] = [well for well in job["wells"] if well["name"] in wells]
    for table in (*job["stacks"], *job["horizons"], *job["wells"]):
        for key in table.keys() & {"file", "logs", "checkshots", "deviation", "tops", "tests"}:
            table[key] = str(field.parent / table[key])
    return job


def saved(job, folder):
    path = folder / "job.toml"
    path.write_text(tomli_w.dumps(job), encoding="utf-8")
    return path


def traces(path):
    with segyio.open(path, ignore_geometry=True) as file:
        return file.trace.raw[:]


def headers(path, *positions):
    """A row for each trace, of the fields at these bytes."""
    with segyio.open(path, ignore_geometry=True) as file:
        return np.column_stack([file.attributes(byte)[:] for byte in positions])


def assert_same_volumes(one, other, rtol=0.0):
    for name in (f"{name}.sgy" for name in VOLUMES[:3]):
        np.testing.assert_allclose(traces(one / name), traces(other / name), rtol=rtol)
