"""A plain dispatch, for all of a month's intervals at once."""

import numpy as np

from liquida.assets.power.arrays import Floats


def shave_peaks(load_mw: Floats, low_mw: Floats, high_mw: Floats, mean_mw: float) -> Floats:
    """Place a limited energy where the load is highest.

    >>> shave_peaks(np.array([50.0, 90, 70]), np.zeros(3), np.full(3, 25.0), 10).round(3)
    array([ 0., 25.,  5.])
    """
    below, above = (load_mw - high_mw).min(), (load_mw - low_mw).max()
    for _ in range(40):
        level = (below + above) / 2
        placed = np.clip(load_mw - level, low_mw, high_mw)
        below, above = (level, above) if placed.mean() > mean_mw else (below, level)
    return np.asarray(placed)


def load_in_order(load_mw: Floats, offered_mw: Floats, minimum_mw: Floats) -> Floats:
    """Fill the load from offers (intervals × units), cheapest first.

    The last unit runs at its minimum or not at all, whichever is nearer, so the total may miss
    the load by half of that.

    >>> load_in_order(np.array([15.0, 11]), np.full((2, 2), 10.0), np.full((2, 2), 6.0))
    array([[10.,  6.],
           [10.,  0.]])
    """
    cheaper_mw = offered_mw.cumsum(axis=1) - offered_mw
    wanted_mw = np.clip(load_mw[:, None] - cheaper_mw, 0, offered_mw)
    return np.where(wanted_mw > minimum_mw / 2, np.maximum(wanted_mw, minimum_mw), 0)
