"""A unit or a node in one interval: the price, who could have set it, and the inputs."""

from collections.abc import Iterator, Mapping
from typing import Any

from liquida.assets.markets.bolivia.explain.uplift import uplifts, uplifts_and_charges
from liquida.errors import UsageError
from liquida.explain.answer import Block, Next, Table, steps
from liquida.explain.evidence import Evidence, phrase
from liquida.explain.for_agent import published_price
from liquida.explain.inputs import events, in_force, readings, scada, touching
from liquida.explain.terms import term
from liquida.language import N_, _

_PRICE_RULES = {
    "candidate": N_(
        "NO 3 §9: {unit} is the candidate with the least optimal cost over its loss factor."
    ),
    "running_permanent": N_(
        "NO 3 §8.2d: with no candidate, {unit} is the dearest unit that runs in"
        " permanent regime and is not small liquid."
    ),
    "running": N_("NO 3 §8.2d: with no candidate, {unit} is the dearest thermal unit that runs."),
    "hydro": N_(
        "NO 3 §3: with hydro at the margin, {unit} is the market's cheapest thermal unit at full"
        " load. That cost applies at the node that injects most."
    ),
}
_CLASSES = {
    "non_thermal": N_("NO 3 §10: it is not thermal, and earns its node's price."),
    "idle": N_("NO 3 §10: it is not running, and earns no uplift."),
    "test": N_("NO 3 §6, §10: it is under test, and earns the price alone."),
    "transition": N_(
        "NO 3 §6, §11.2: it is in transition, below 94 % of its optimal power just after"
        " an outage or before maintenance."
    ),
    "cold_reserve": N_("NO 3 §10, §11.2: it runs as cold reserve, and is paid at cost."),
    "forced": N_(
        "NO 3 §10, §11.2: it is forced, as its optimal cost exceeds the price, and is paid at cost."
    ),
    "small_liquid": N_(
        "NO 3 §10, §11.2: it is forced, as a small liquid-fuel unit, and is paid at cost."
    ),
    "marginal": N_("NO 3 §10, §11.2: it is marginal below its optimal power, and is paid at cost."),
    "economic": N_("NO 3 §10: it is economic, as the price covers its optimal cost."),
}
_UPLIFTS = {
    "transition": N_("max(0, variable cost - price) × energy"),
    "cold_reserve": N_("(variable cost - price) × energy"),
    "forced": N_("(variable cost - price) × energy"),
    "marginal": N_("(the lesser of variable and minimum cost - price) × energy"),
}
_UNITS = in_force("units", "unit")
_THAT_INTERVAL = "unit = $unit and interval_end_utc = $end"
_PRICES = "(from node_prices where interval_end_utc = $end)"
_THERMAL_UNITS = f"""
    select unit, node, class, power_mw, optimal_mw, optimal_cost_usd_mwh as cost_usd_mwh,
        loss_factor, optimal_cost_usd_mwh / loss_factor as referred_usd_mwh,
        case
            when unit = $marginal_unit and is_candidate then {phrase(N_("sets the price"))}
            when is_candidate and referred_usd_mwh <= (1 + 1e-9) * min(referred_usd_mwh)
                filter (is_candidate) over ()
                then {phrase(N_("tied: running units go first, then names"))}
            when is_candidate then {phrase(N_("dearer"))}
            when exclusion = 'regime' and regime = 'test' then {phrase(N_("test regime"))}
            when exclusion = 'regime' then {phrase(N_("transition regime"))}
            when exclusion = 'outage' then outage
            when exclusion = 'no_cost' then {phrase(N_("no declared cost"))}
            when exclusion = 'small_liquid' then {phrase(N_("small liquid-fuel unit"))}
            when exclusion = 'ordered' then ordered
            when exclusion = 'loaded' then {phrase(N_("above 94 % of optimal power"))}
        end as why,
        is_candidate
    from (from unit_intervals where interval_end_utc = $end and island = $island)
    join (select node, loss_factor from {_PRICES}) using (node)
    left join (
        select unit,
            min(event) filter (state in ('forced_outage', 'maintenance', 'removed')) as outage,
            min(event) filter (state = 'forced') as ordered
        from (
            select *, term(state) || ': ' || place(file, row_number) as event from raw.unit_events
        )
        where {touching()} group by unit
    ) using (unit)
    where class != 'non_thermal'
"""


def explain_node(evidence: Evidence) -> Iterator[Block]:
    node, at = evidence.values["node"], evidence.values["at"]
    price = evidence.row(f"from {_PRICES} where node = $node")
    if not price:
        yield from _off_the_trunk(evidence)
        return
    yield from _price(evidence, price)
    yield from _candidates(evidence)
    yield evidence.listing(
        _("Lines out of service"),
        f"""
        select line, start_utc, end_utc, place(file, row_number) as source from raw.line_outages
        where {touching()} order by all
        """,
    )
    yield readings(evidence, "node = $node")
    yield from _networks(evidence, "node = $node")
    if price["marginal_unit"] is not None:
        purpose = _("The costs of the unit that priced {node}", node=node)
        yield Next(purpose, {"unit": price["marginal_unit"], "at": at})


def explain_own_unit(evidence: Evidence) -> Iterator[Block]:
    """For its owner's eyes: nothing of who pays, of the networks, or of the other candidates."""
    unit, samples = _unit(evidence), scada(evidence)
    yield from _standing(evidence, unit, samples)
    if unit["uplift_usd"]:
        uplift = evidence.row(f"from {uplifts(_THAT_INTERVAL)}")
        yield _cause(uplift, knows_payers=not evidence.revision.is_shadow)
    yield readings(evidence, "unit = $unit")
    yield samples
    yield _near_events(evidence)
    yield from published_price(evidence)


def explain_unit(evidence: Evidence) -> Iterator[Block]:
    unit, samples = _unit(evidence), scada(evidence)
    yield from _standing(evidence, unit, samples)
    if unit["uplift_usd"]:
        yield from _payers(evidence)
    yield readings(evidence, "unit = $unit")
    yield from _networks(evidence, "unit = $unit")
    yield samples
    yield _near_events(evidence)
    if unit["class"] != "non_thermal":
        yield _curve(evidence)
    if price := evidence.row(f"from {_PRICES} where node = $node"):
        yield from _price(evidence, price)
        yield evidence.listing(
            _("Its standing for marginal unit (NO 3 §8.2)"),
            f"""
            select unit, is_candidate, cost_usd_mwh, loss_factor, referred_usd_mwh, why
            from ({_THERMAL_UNITS}) where unit in ($unit, $marginal_unit) order by unit != $unit
            """,
        )
    yield Next(_("All the candidates"), {"node": unit["node"], "at": evidence.values["at"]})


def _unit(evidence: Evidence) -> dict[str, Any]:
    unit = evidence.row(f"""
        from (from unit_intervals where {_THAT_INTERVAL})
        join (select unit, term(kind) as technology, station, source from {_UNITS}) using (unit)
    """)
    if not unit:
        raise UsageError(evidence.absence(evidence.values["unit"]))
    evidence.given(node=unit["node"], station=unit["station"], celsius=unit["temperature_c"])
    return unit


def _standing(evidence: Evidence, unit: Mapping[str, Any], samples: Table) -> Iterator[Block]:
    yield _(
        "{unit} is a {kind} unit of {agent} ({source}).", **{**unit, "kind": unit["technology"]}
    )
    is_small_liquid = "small_liquid" in (unit["cause"], unit["exclusion"])
    is_forced = unit["class"] == "forced"
    yield _(_CLASSES["small_liquid" if is_forced and is_small_liquid else unit["class"]])
    yield _figures(evidence, unit, has_scada=bool(samples.rows))


def _near_events(evidence: Evidence) -> Table:
    near = touching("$start - interval 30 minute", "$end + interval 30 minute")
    return events(evidence, _("Events within two intervals"), near)


def _price(evidence: Evidence, price: Mapping[str, Any]) -> Iterator[str]:
    evidence.given(island=price["island"], marginal_unit=price["marginal_unit"])
    if price["price_rule"] is None:
        yield _("{node} has no price: no thermal unit gives one (NO 3 §9).", **price)
        return
    yield _(
        "The price at {node}, in the island of {island}, is {price_usd_mwh:,.3f} US$/MWh: the"
        " {cost:,.3f} of {marginal_unit} times the loss factor {loss_factor:,.6f} (NO 3 §9a).",
        cost=price["price_usd_mwh"] / price["loss_factor"],
        **price,
    )
    yield _(_PRICE_RULES[price["price_rule"]], unit=price["marginal_unit"])


def _candidates(evidence: Evidence) -> Iterator[Table]:
    for title, which in (
        (_("Candidates (NO 3 §8.2), by optimal cost over loss factor"), "is_candidate"),
        (_("Not candidates (NO 3 §8.2), by optimal cost over loss factor"), "not is_candidate"),
    ):
        yield evidence.listing(
            title,
            f"""
            select * exclude (is_candidate) from ({_THERMAL_UNITS}) where {which}
            order by unit != $marginal_unit, referred_usd_mwh, unit
            """,
        )


def _figures(evidence: Evidence, unit: Mapping[str, Any], has_scada: bool) -> Table:
    # A station's first reading also serves before it.
    weather = evidence.row("""
        select place(file, row_number) as source from (
            from raw.temperatures
            where station = $station and timestamp_utc = date_trunc('hour', timestamp_utc)
            qualify row_number() over (
                partition by timestamp_utc
                order by version desc nulls last, temperature_c, file, row_number
            ) = 1
        )
        where temperature_c is not null
        order by timestamp_utc > $end, abs(epoch(timestamp_utc - $end)) limit 1
    """)
    reserve, floor = (evidence.values[name] for name in ("system_reserve", "min_power_floor"))
    reading = weather.get("source", _("no reading"))
    origins = {
        "energy_mwh": _("its readings, referred to the node (NO 10 §4)"),
        "power_mw": _("the mean of its SCADA samples")
        if has_scada
        else _("its meters: it has no SCADA"),
        "temperature_c": f"{term('station')} {unit['station']}: {reading}",
        "effective_mw": _("its declared capacity at that temperature (NO 3 §5)"),
        "optimal_mw": _("that, less the system_reserve of {reserve:g}", reserve=reserve),
        "minimum_mw": _("its min_mw or {floor:g} of its capacity, up to optimal_mw", floor=floor),
        "optimal_cost_usd_mwh": _("its declared costs at optimal_mw (NO 3 §7)"),
        "minimum_cost_usd_mwh": _("the same, at minimum_mw"),
        "variable_cost_usd_mwh": _("the same, at power_mw or minimum_mw if that is more"),
        "price_usd_mwh": f"{term('node')} {unit['node']}",
        "pay_usd": _("price × energy"),
        "uplift_usd": _(_UPLIFTS.get(unit["class"], N_("none in this class"))),
    }
    pay_usd = unit["energy_mwh"] * (unit["price_usd_mwh"] or 0.0)
    return steps(_("Figures"), {**unit, "pay_usd": pay_usd}, origins)


def _payers(evidence: Evidence) -> Iterator[Block]:
    tables = uplifts_and_charges(_THAT_INTERVAL)
    uplift = evidence.row(f"{tables} from uplifts")
    yield _cause(uplift)
    if uplift["cause_code"] == "out_of_merit":
        yield from _without_an_order(uplift)
    yield evidence.listing(
        _("Who pays it"),
        f"""
        {tables}
        select agent, sum(referred_mwh) as withdrawn_mwh, sum(referred_mwh / bearer_mwh) as share,
            sum(amount_usd) as amount_usd
        from charges group by agent order by share desc, agent
        """,
    )


def _cause(uplift: Mapping[str, Any], *, knows_payers: bool = True) -> str:
    order = f" ({uplift['source']})" if uplift["source"] else ""
    if not knows_payers:
        return _("Cause: {cause}.", cause=uplift["cause"] + order)
    return _(
        "Cause: {cause}. Under NO 3 §12, {borne_by} bears the uplift.",
        cause=uplift["cause"] + order,
        borne_by=uplift["borne_by"],
    )


def _without_an_order(uplift: Mapping[str, Any]) -> Iterator[str]:
    yield _(
        "It ran at an optimal cost of {optimal_cost_usd_mwh:,.3f} US$/MWh while its node's price"
        " was {price_usd_mwh:,.3f}, and that alone makes it forced. The files do not say why it was"
        " kept running: unit_events has no 'forced' row for it at this time.",
        **uplift,
    )
    yield _(
        "Look for the reason in the dispatcher's log. If it was area_security or a"
        " transmission_limit, add that row and settle again: the area then pays, in place of the"
        " island (all the nodes connected to the unit). If you doubt that it ran, or its cost, see"
        " its readings and declared costs below."
    )


def _curve(evidence: Evidence) -> Table:
    """The declared points of the run's band, at the two temperatures that were interpolated."""
    details = "run_hours_over, temperature_c, load_pct, fuel"
    return evidence.listing(
        _("Declared costs: (fuel price / lhv × heat rate) × (1 + own use) + O&M"),
        f"""
        with running as (
            select interval_end_utc as end_utc,
                end_utc - row_number() over (order by end_utc) * interval 15 minute as run
            from unit_intervals where unit = $unit and class != 'idle'
        ),
        run as (
            select if(
                count(*) = 0 or min(end_utc) = (select min(interval_end_utc) from unit_intervals)
                    or max(end_utc) = (select max(interval_end_utc) from unit_intervals),
                'infinity'::double, count(*) / 4
            ) as hours
            from running where run = (select run from running where end_utc = $end)
        ),
        band as (
            from {in_force("thermal_curves", "unit", details=details)}, run where unit = $unit
            qualify run_hours_over = coalesce(
                max(run_hours_over) filter (run_hours_over < hours) over (),
                min(run_hours_over) over ()
            )
        ),
        temperatures as (
            select temperature_c from (select distinct temperature_c from band)
            order by row_number() over (
                partition by temperature_c > $celsius::double
                order by abs(temperature_c - $celsius::double)
            )
            limit 2
        )
        select nullif(run_hours_over, 0) as over_hours, temperature_c, band.capacity_mw, load_pct,
            fuel, heat_rate_btu_kwh,
            price / lhv_mmbtu * heat_rate_btu_kwh / 1000 * (1 + own_use_pct / 100)
                + om_usd_mwh / count(*) over (partition by temperature_c, load_pct) as cost_usd_mwh,
            band.source, fuels.source as fuel_source
        from band semi join temperatures using (temperature_c)
        join {_UNITS} as units using (unit)
        left join {in_force("fuels", "fuel")} as fuels using (fuel)
        order by all
        """,
        whole=True,
    )


def _networks(evidence: Evidence, which: str) -> Iterator[Table]:
    """What turned the readings of points off the trunk into energy at the node."""
    networks = f"(select network from referred_energy where interval_end_utc = $end and {which})"
    balances = evidence.listing(
        _("Off-trunk balances (NO 10 §3, §4)"),
        f"""
        select network, boundary_mwh, injected_mwh, withdrawn_mwh, remainder_mwh, plant_state
        from network_balances where interval_end_utc = $end and network in {networks} order by all
        """,
    )
    if not balances.rows:
        return
    yield balances
    yield evidence.listing(
        _("Boundary meters"),
        f"""
        select meter, network, energy_mwh, quality, place(file, row_number) as source
        from meter_energy join (
            select meter, network from {in_force("meters", "meter")}
            where kind = 'boundary' and network in {networks}
        ) using (meter)
        where interval_end_utc = $end order by all
        """,
    )


def _off_the_trunk(evidence: Evidence) -> Iterator[Block]:
    node = evidence.values["node"]
    link = evidence.row(f"""
        with recursive networks as {in_force("networks", "network")},
        upwards as (
            select node, parent, 0 as depth from networks
            where network = (select network from {in_force("nodes", "node")} where node = $node)
            union all
            select networks.node, networks.parent, depth + 1
            from upwards join networks on upwards.parent = networks.network
        )
        select node from upwards semi join {_PRICES} using (node) order by depth desc limit 1
    """)
    if not link:
        raise UsageError(evidence.absence(node))
    yield _(
        "NO 10 §4.1: {node} is off the trunk, so its points count at {link}.",
        node=node,
        link=link["node"],
    )
    yield Next(_("The price there"), {"node": link["node"], "at": evidence.values["at"]})
