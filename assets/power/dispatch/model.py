"""The dispatch as a mixed-integer program, and the objectives that it is solved for in turn."""

from collections.abc import Sequence
from contextlib import ExitStack

import numpy as np

from liquida.assets.power.arrays import Flags, Floats, Indices
from liquida.assets.power.dispatch.highs import Program
from liquida.assets.power.dispatch.losses import Losses
from liquida.assets.power.dispatch.problem import (
    SERVED_WITHIN_MW,
    AreaRule,
    Dispatch,
    Grid,
    NotSettledError,
    Offers,
)
from liquida.assets.power.network import split_islands
from liquida.language import english

NOISE_MW = 1e-6
MAX_COMMITMENTS = 50
TIE_STEP_USD_MWH = 1e-5
_CUT_ROOM_MW = 2e-6, 2e-5, 2e-4
# Objectives are scaled so that their smallest terms stay above the solver's tolerances.
_PER_USD = 100.0
_PER_CUT_MW = 1e4
_PER_SHARE = 1e3
_PER_LOSS_MW = 1e-4  # keeps losses real where power is free


class Model:
    """One dispatch being solved. Ties go to the earlier unit."""

    def __init__(
        self, grid: Grid, rules: Sequence[AreaRule], offers: Offers, demand_mw: Floats
    ) -> None:
        self._offers, self._demand_mw = offers, demand_mw
        self._program = Program()
        self._add_units()
        self._add_grid(grid)
        self._counts = [self._add_rule(rule) for rule in rules]
        self._total_cut = self._program.add_total(self._cut, -np.inf, np.inf)

    def is_feasible(self) -> bool:
        return self._serve_most()

    def serves(self) -> bool | None:
        """Whether the demand can be served. None if the constraints allow no dispatch at all."""
        self._minimise_cut()
        if not self._losses.converge():
            return None
        if self._cut_mw() >= SERVED_WITHIN_MW:
            return False
        self._commit(self._output_mw() > NOISE_MW)
        if self._losses.converge() and self._losses.are_real() and self._cut_mw() < NOISE_MW:
            return True
        return self._cut_mw() < SERVED_WITHIN_MW if self._serve_most() else None

    def dispatch(self) -> Dispatch | None:
        """None if the constraints allow no dispatch at all."""
        if not self._spend_least(cut_mw=0):
            if not self._serve_most():
                return None
            # The cap leaves room for the losses' tolerance, which congested loops can magnify.
            least_mw = self._cut_mw()
            if not any(self._spend_least(least_mw + room) for room in _CUT_ROOM_MW):
                raise NotSettledError(
                    english("the most demand that can be served was not found again")
                )
        self._program.cap_row(self._total_cut, np.inf)
        self._share_free_output()
        self._share_cuts()
        values = self._program.values
        output_mw = np.where(
            self._is_on, self._output_mw().clip(self._least_mw, self._offers.max_mw), 0.0
        )
        cut_mw = values[self._cut].clip(0, self._demand_mw)
        cut_mw[cut_mw < NOISE_MW] = 0
        flow_mw = values[self._flow]
        loss_mw = self._loss_factor * flow_mw**2
        return Dispatch(output_mw, cut_mw, flow_mw, loss_mw, self._losses.is_proven)

    # The constraints.

    def _add_units(self) -> None:
        offers, program, count = self._offers, self._program, len(self._offers.names)
        floor_mw = np.zeros(count) if offers.floor_mw is None else offers.floor_mw
        self._least_mw = np.minimum(np.maximum(offers.min_mw, floor_mw), offers.max_mw)
        self._stays_on = (floor_mw > NOISE_MW) | (self._least_mw == 0)
        if offers.must_run is not None:
            self._stays_on |= offers.must_run
        self._is_on = self._stays_on
        self._output = program.add_columns(count, 0, offers.max_mw)
        self._on = program.add_columns(count, self._stays_on, 1)
        units = np.arange(count)
        output = units, self._output, 1
        program.add_rows(count, 0, np.inf, output, (units, self._on, -self._least_mw))
        program.add_rows(count, -np.inf, 0, output, (units, self._on, -offers.max_mw))
        self._order_twins()

    def _order_twins(self) -> None:
        """Of units that differ only by name, the earlier starts first: it spares the search."""
        offers = self._offers
        traits = offers.node, offers.cost_usd_mwh, self._least_mw, offers.max_mw, offers.is_thermal
        latest: dict[tuple[float, ...], int] = {}
        pairs = []
        for unit in np.flatnonzero(~self._stays_on).tolist():
            kind = tuple(float(trait[unit]) for trait in traits)
            if kind in latest:
                pairs.append((latest[kind], unit))
            latest[kind] = unit
        earlier, later = self._on[np.array(pairs, dtype=np.intp).reshape(-1, 2).T]
        rows = np.arange(len(pairs))
        self._program.add_rows(len(rows), 0, np.inf, (rows, earlier, 1), (rows, later, -1))

    def _add_grid(self, grid: Grid) -> None:
        program, lines, demand_mw = self._program, grid.lines, self._demand_mw
        nodes, rows = np.arange(len(demand_mw)), np.arange(len(lines.x_pu))
        self._loss_factor = lines.r_pu / grid.base_mva
        lossy = np.flatnonzero(lines.r_pu > 0)
        # No line carries more than is generated, unless a series capacitor drives a loop.
        most_mw = self._offers.max_mw.sum() * (10 if (lines.x_pu < 0).any() else 1)
        reach_mw = np.minimum(grid.limit_mw, most_mw)
        self._cut = program.add_columns(len(nodes), 0, demand_mw)
        self._flow = program.add_columns(len(rows), -reach_mw, reach_mw)
        self._loss = program.add_columns(len(lossy), 0, np.inf)
        angle = program.add_columns(len(nodes), -np.inf, np.inf)
        for island, _ in split_islands(np.ones(len(nodes), dtype=bool), lines):
            program.bound(angle[island[:1]], 0, 0)
        program.add_rows(
            len(rows),
            0,
            0,
            (rows, self._flow, lines.x_pu),
            (rows, angle[lines.from_node], -1),
            (rows, angle[lines.to_node], 1),
        )
        program.add_rows(
            len(nodes),
            demand_mw,
            demand_mw,
            (self._offers.node, self._output, 1),
            (nodes, self._cut, 1),
            (lines.from_node, self._flow, -1),
            (lines.to_node, self._flow, 1),
            (lines.from_node[lossy], self._loss, -0.5),
            (lines.to_node[lossy], self._loss, -0.5),
        )
        self._losses = Losses(
            program, self._flow[lossy], self._loss, self._loss_factor[lossy], reach_mw[lossy]
        )

    def _add_rule(self, rule: AreaRule) -> tuple[Flags, int]:
        inside, counted = rule.units(self._offers)
        self._program.add_total(self._on[counted], rule.min_units, np.inf)
        self._program.add_total(self._output[inside], rule.min_generation_mw, np.inf)
        return counted, rule.min_units

    # The objectives, in their order of precedence.

    def _minimise_cut(self) -> None:
        self._program.cap_row(self._total_cut, np.inf)
        self._program.minimise((self._cut, _PER_CUT_MW), (self._loss, _PER_LOSS_MW))

    def _serve_most(self) -> bool:
        self._minimise_cut()
        return self._solve(gap=_PER_CUT_MW * NOISE_MW / 10)

    def _spend_least(self, cut_mw: float) -> bool:
        cost = _PER_USD * _break_ties(self._offers.cost_usd_mwh)
        self._program.cap_row(self._total_cut, cut_mw)
        penalty = 10 * np.abs(cost).max(initial=_PER_USD)  # keeps the cap's room unused
        self._program.minimise(
            (self._output, cost), (self._cut, penalty), (self._loss, _PER_LOSS_MW)
        )
        return self._solve(gap=_PER_USD * TIE_STEP_USD_MWH / 10)

    def _share_free_output(self) -> None:
        offers, program, output_mw = self._offers, self._program, self._output_mw()
        is_free = (offers.cost_usd_mwh == 0) & self._is_on & (offers.max_mw > NOISE_MW)
        if (output_mw > offers.max_mw - NOISE_MW)[is_free].all():
            return
        self._commit(self._is_on)
        self._hold(self._output[~is_free], 0, offers.max_mw[~is_free])
        program.bound(
            self._cut, program.values[self._cut].clip(0, self._demand_mw), self._demand_mw
        )
        self._level(self._output[is_free], offers.max_mw[is_free], per_cut_mw=_PER_SHARE**2)

    def _share_cuts(self) -> None:
        """Losses decide where to cut. Between nodes with none, it is pro rata to demand."""
        if self._cut_mw() < NOISE_MW or (self._loss_factor > 0).all():
            return
        self._commit(self._is_on)
        self._hold(self._output, 0, self._offers.max_mw)
        self._hold(self._loss, 0, np.inf)
        lossy = self._flow[self._loss_factor > 0]
        rows, flow_mw = np.arange(len(lossy)), self._program.values[lossy]
        self._program.add_rows(len(rows), flow_mw - NOISE_MW, flow_mw + NOISE_MW, (rows, lossy, 1))
        self._program.bound(self._cut, 0, self._demand_mw)
        has_demand = self._demand_mw > NOISE_MW
        self._level(self._cut[has_demand], self._demand_mw[has_demand], per_cut_mw=0)

    def _level(self, columns: Indices, size_mw: Floats, per_cut_mw: float) -> None:
        """Make the largest share of a size as small as can be, then the next, and so on."""
        program, each = self._program, np.arange(len(columns))
        share = program.add_columns(1, 0, np.inf)
        rows = program.add_rows(
            len(each), -np.inf, 0, (each, columns, 1), (each, share.repeat(len(each)), -size_mw)
        )
        program.minimise((share, _PER_SHARE), (self._cut, per_cut_mw), (self._loss, _PER_LOSS_MW))
        while len(rows):
            if not self._losses.solve_real(self._losses.converge, lambda: None):
                raise NotSettledError(english("a tie could not be shared pro rata"))
            weight = np.abs(program.duals[rows]) * size_mw
            binds = weight >= weight.max() * 1e-6
            if program.values[share[0]] < 1e-12:
                binds[:] = True
            settled = columns[binds]
            program.bound(settled, 0, program.values[settled].clip(0, size_mw[binds]))
            for row in rows[binds]:
                program.cap_row(row, np.inf)
            columns, size_mw, rows = columns[~binds], size_mw[~binds], rows[~binds]

    # Solving for the objective in force.

    def _solve(self, gap: float) -> bool:
        return self._losses.solve_real(lambda: self._choose_units(gap), self._release)

    def _choose_units(self, gap: float) -> bool:
        """Search only if neither the relaxed solution nor a guess from it is already best."""
        program = self._program
        self._release()
        if not self._losses.converge():
            return False
        previous, bound = self._is_on, program.objective
        if self._is_commitment():
            return True
        for guess in previous, self._output_mw() > NOISE_MW:
            self._commit(guess)
            if self._losses.converge() and program.objective <= bound + gap:
                return True
        return self._search_commitments(gap)

    def _search_commitments(self, gap: float) -> bool:
        """Commit on the tangents so far and refine them, until no other commitment looks better."""
        program = self._program
        tried: set[bytes] = set()
        with ExitStack() as exclusions:
            for _ in range(MAX_COMMITMENTS):
                self._release()
                if not program.solve_whole(self._on[~self._stays_on], gap):
                    return False
                is_on, bound = program.values[self._on] > 0.5, program.objective
                self._commit(is_on)
                is_feasible, is_repeat = self._losses.converge(), is_on.tobytes() in tried
                if is_feasible and (is_repeat or program.objective <= bound + gap):
                    return True
                if is_repeat:  # it passes only by the integer search's looser tolerance
                    same = np.zeros_like(self._on), self._on, np.where(is_on, 1, -1)
                    row = program.add_rows(1, -np.inf, is_on.sum() - 1, same)[0]
                    exclusions.callback(program.cap_row, row, np.inf)
                tried.add(is_on.tobytes())
        raise NotSettledError(
            english("the choice of units did not settle in {rounds} rounds", rounds=MAX_COMMITMENTS)
        )

    def _is_commitment(self) -> bool:
        """Whether the relaxed solution already has each unit off or above its minimum."""
        output_mw = self._output_mw()
        self._is_on = self._stays_on | (output_mw >= self._least_mw - NOISE_MW / 1000)
        return bool((output_mw[~self._is_on] < NOISE_MW / 1000).all()) and all(
            self._is_on[counted].sum() >= least for counted, least in self._counts
        )

    def _commit(self, is_on: Flags) -> None:
        self._is_on = is_on | self._stays_on
        self._program.bound(self._on, self._is_on, self._is_on)

    def _release(self) -> None:
        self._program.bound(self._on, self._stays_on, 1)

    def _hold(self, columns: Indices, lower: float, upper: Floats | float) -> None:
        value, slack = self._program.values[columns], NOISE_MW / 100
        self._program.bound(
            columns, (value - slack).clip(lower, upper), (value + slack).clip(lower, upper)
        )

    def _output_mw(self) -> Floats:
        return self._program.values[self._output]

    def _cut_mw(self) -> float:
        return float(self._program.values[self._cut].sum())


def _break_ties(cost_usd_mwh: Floats) -> Floats:
    """Make each of equal costs a little dearer than the one before, but never pass the next."""
    cost = cost_usd_mwh.round(9)
    levels, counts = np.unique(cost, return_counts=True)
    steps = np.minimum(TIE_STEP_USD_MWH, np.diff(levels, append=np.inf) / counts)
    surcharge = np.zeros(len(cost))
    for level, count, step in zip(levels, counts, steps, strict=True):
        if level != 0:
            surcharge[cost == level] = step * np.arange(count)
    return np.asarray(cost + surcharge)
