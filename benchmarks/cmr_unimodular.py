"""CMR's test of total unimodularity, as an oracle and as a rival."""

import ctypes as c
import multiprocessing
import time

import numpy as np
import scipy.sparse as sp

from benchmarks import peers

_STOP_WHEN_IRREGULAR = 4  # the byte of this setting, which is CMR's fastest


def _held(matrix: sp.sparray) -> tuple[c.Structure, tuple[np.ndarray, ...]]:
    rows = sp.csr_array(matrix)
    rows.sort_indices()
    starts, indices = rows.indptr.astype(np.uint64), rows.indices.astype(np.uint64)
    arrays = starts, indices, rows.data.astype(np.int8)
    return peers._CmrMatrix(*rows.shape, rows.nnz, *(it.ctypes.data for it in arrays)), arrays


def verdict(matrix: sp.sparray, sign_first: bool = False) -> tuple[bool | None, float]:
    """The verdict and the seconds of the C call. None if CMR fails, as it does now and then.

    With `sign_first` it chooses the signs itself, so that the verdict is on regularity.
    """
    cmr = peers._library(peers._CMR)
    held, _arrays = _held(matrix)
    settings, environment, answer = (c.c_byte * 64)(), c.c_void_p(), c.c_bool()
    cmr.CMRtuParamsInit(settings)
    settings[_STOP_WHEN_IRREGULAR] = True
    cmr.CMRcreateEnvironment(c.byref(environment))
    limit = c.c_double(1e9)
    if sign_first:
        cmr.CMRcamionComputeSigns(environment, c.byref(held), None, None, None, limit)
    began = time.perf_counter()
    error = cmr.CMRtuTest(
        environment, c.byref(held), c.byref(answer), None, None, settings, None, limit
    )
    seconds = time.perf_counter() - began
    cmr.CMRfreeEnvironment(c.byref(environment))
    return None if error else answer.value, seconds


def verdict_within(matrix: sp.sparray, limit: float) -> tuple[bool | None, float]:
    """Likewise in a process that is ended after `limit` seconds, as CMR overruns its own limit."""
    with multiprocessing.get_context("fork").Pool(1) as pool:
        try:
            return pool.apply_async(verdict, (matrix,)).get(limit)
        except multiprocessing.TimeoutError:
            return None, limit
