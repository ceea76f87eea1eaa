"""What `liquida explain` says of a unit under DS 62: each step, with its article."""

from collections.abc import Iterator, Mapping
from typing import Any

from liquida.errors import UsageError
from liquida.explain.answer import Block, steps
from liquida.explain.evidence import Evidence
from liquida.language import _

Row = Mapping[str, Any]

# All of it is the unit's own, or a total of its subsystem, so its owner may read it too.
UNIT_STEPS = """
    select unit, unit_name, agent, node, area, capacity_mw, equivalent_mw, initial_mw, ifor,
        own_use_share, maintenance_share, offer_mw, service_share, preliminary_mw, scale_factor,
        sufficiency_mw, subperiod_count as subperiods, cover_probability,
        place(file, row_number) as source,
        initial_capacity.* exclude (unit), statistics.* exclude (unit), totals.* exclude (area)
    from sufficiency
    join initial_capacity using (unit)
    join (
        select unit, ifor_source, years_observed, reserve_limit_mw, operating_hours,
            called_failure_hours + idle_failure_hours as failure_hours
        from unit_statistics
    ) as statistics using (unit)
    join (
        select area, peak_demand_mw, import_mw, preliminary_mw as subsystem_preliminary_mw
        from adequacy
    ) as totals using (area)
    join (
        select area, count(*) as subperiod_count, min(cover_probability) as cover_probability
        from subperiods group by area
    ) as counts using (area)
"""
_FACTORS = ("initial_mw", "equivalent_mw", "ifor", "maintenance_share")


def is_ds62(evidence: Evidence) -> bool:
    return bool(evidence.values["regulation"] == "ds62")


def explain_steps(evidence: Evidence, units: str = f"({UNIT_STEPS})") -> Iterator[Block]:
    """`units` is the relation that has the steps of the units which the reader may see."""
    unit = evidence.row(f"from {units} where unit = $unit")
    if not unit:
        raise UsageError(evidence.absence(evidence.values["unit"], evidence.revision.period.name))
    evidence.given(node=unit["node"], area=unit["area"])
    name = f"{unit['unit']} ({unit['unit_name']})" if unit["unit_name"] else unit["unit"]
    yield _("{unit} belongs to {agent}, in the subsystem {area}.", **unit | {"unit": name})
    given = _given(evidence)
    origins = {
        "capacity_mw": _("art. 13 s: its maximum power, in {source}", source=unit["source"]),
        **_initial(unit, given),
        **_offer(unit, given),
        **_ifor(unit, given),
        **_sufficiency(unit),
    }
    title = _("From maximum power to sufficiency capacity, by the articles of DS 62")
    yield steps(title, unit, origins)
    yield evidence.listing(
        _("Stated absences (art. 17 and 20)"),
        """
        select start_utc, end_utc, cause as reason, place(file, row_number) as source
        from raw.unit_absences where unit = $unit order by start_utc
        """,
    )
    yield evidence.listing(
        _("Its five years before (art. 29 and 35)"),
        """
        select year, main_fuel_availability, backup_fuel_availability, capacity_factor,
            place(file, row_number) as source
        from raw.unit_years where unit = $unit
        qualify version = max(version) over (partition by year) order by year
        """,
    )


def _given(evidence: Evidence) -> dict[str, str]:
    """The input row of each factor that stands as given."""
    rows = evidence.rows(f"""
        select {", ".join(_FACTORS)}, place(file, row_number) as source
        from raw.unit_factors where unit = $unit order by version, source desc
    """)
    return {key: row["source"] for row in rows for key in _FACTORS if row[key] is not None}


def _as_given(article: str, source: str) -> str:
    return _("art. {article}: as given in {source}", article=article, source=source)


def _initial(unit: Row, given: Mapping[str, str]) -> dict[str, str]:
    worst = _("the lowest of {years} of the five years before", years=unit["years"])
    match unit["method"]:
        case "given":
            return {"resource_mw": _as_given("28", given["initial_mw"])}
        case "fuel" if not unit["years"]:
            return {"resource_mw": _("art. 29: its maximum power, as no fuel is on record")}
        case "fuel":
            return {
                "main_fuel_availability": f"art. 29: DIP, {worst}",
                "backup_capacity_mw": _("art. 30: its maximum power on its backup fuel"),
                "backup_fuel_availability": f"art. 31: DIA, {worst}",
                "resource_mw": _("art. 31: maximum power × DIP + backup power × (1 - DIP) × DIA"),
            }
        case "storage":
            return _storage(unit)
        case "inflows":
            return _hydro(unit)
    return {
        "capacity_factor": f"art. 35: {worst}"
        if unit["method"] == "capacity_factor"
        else _("art. 36: that of this year's profile, as it has no statistics"),
        "resource_mw": _("art. 35: maximum power × capacity factor"),
    }


def _storage(unit: Row) -> dict[str, str]:
    origins = {
        "storage_hours": _("art. 13 ac: storage_mwh over its maximum power"),
        "recognised_share": _("DS 70, transitory 1: storage_recognition, for those hours"),
        "peak_relief_mw": _("art. 37: what it takes off the peak hours by flattening each day"),
    }
    if unit["table_share"] == 1:
        return origins | {"resource_mw": _("DS 70, transitory 1: maximum power × that share")}
    if unit["table_share"] == 0:
        return origins | {"resource_mw": _("art. 37: that relief")}
    return origins | {
        "table_share": _("DS 70, transitory 1: the share of the year in which its table holds"),
        "resource_mw": _("the table's capacity for those days, and that relief for the others"),
    }


def _hydro(unit: Row) -> dict[str, str]:
    origins = {
        "dry_years": _("art. 39: the two hydrological years with the least inflow energy"),
        "river_mw": _("art. 43: the mean power of its usable inflow that no reservoir holds"),
    }
    if unit["regulation"] == "none":
        return origins | {"resource_mw": _("art. 43: that mean power")}
    energy = {
        "daily": _("art. 40 and 42 bis: its dry years' inflow, and the mean volume on 1 April"),
        "intraday": _("art. 41 and 42 bis: its dry years' inflow, as it regulates under a day"),
        "series": _("art. 42: the water of the reservoirs above it"),
    }
    return origins | {
        "regulating_mwh": energy[unit["regulation"]],
        "alone_mw": _("art. 44: that energy under the top of the load, up to its own power"),
        "joint_mw": _("art. 44: the same for all of the subsystem's regulating energy"),
        "placed_mw": _("art. 45 and 46: its share of that by energy, up to what it has alone"),
        "resource_mw": _("art. 45: that share, plus its run of river"),
    }


def _offer(unit: Row, given: Mapping[str, str]) -> dict[str, str]:
    origins = {
        "reserve_limit_mw": _(
            "art. 49: in strategic reserve, 60 % of its power or its earlier equivalent power"
        ),
        "equivalent_mw": _("art. 49: its mean power when neither failed nor in maintenance"),
        "initial_mw": _("art. 49: the lesser of its resource and its equivalent power"),
        "own_use_share": _("art. 50: its own_use_pct"),
        "maintenance_share": _("art. 51: its share of the year in major maintenance"),
        "offer_mw": _("art. 50 and 51: initial × (1 - own use) × (1 - maintenance)"),
    }
    articles = {"equivalent_mw": "49", "maintenance_share": "51"}
    return origins | {key: _as_given(articles[key], given[key]) for key in given.keys() & articles}


def _ifor(unit: Row, given: Mapping[str, str]) -> dict[str, str]:
    if unit["ifor_source"] == "given":
        return {"ifor": _as_given("53", given["ifor"])}
    if unit["ifor_source"] == "declared":
        return {"ifor": _("art. 55: its forced_outage_rate, as it has no year of events")}
    return {
        "failure_hours": _("art. 21 and 53: TOFF, over five years and without long failures"),
        "operating_hours": _("art. 53: TON, the hours not failed, in maintenance or in reserve"),
        "ifor": _("art. 53: TOFF / (TOFF + TON)")
        if unit["ifor_source"] == "events"
        else _(
            "art. 55: {years}/5 of TOFF / (TOFF + TON), and the rest of its forced_outage_rate",
            years=unit["years_observed"],
        ),
    }


def _sufficiency(unit: Row) -> dict[str, str]:
    return {
        "service_share": _("art. 17 and 20: its share of the year in service, in no long failure"),
        "peak_demand_mw": _("art. 13 g: that of its subsystem"),
        "import_mw": _("art. 58: what evens out the margins, up to the link's limit"),
        "subperiods": _("art. 57: one more whenever a unit of the subsystem comes or goes"),
        "cover_probability": _("art. 56: that of meeting peak less import, in the worst of them"),
        "preliminary_mw": _(
            "art. 56 and 57: its expected power if that demand is met, over the subperiods;"
            " offer × (1 - IFOR) × share in service is {mw:,.3f}",
            mw=unit["offer_mw"] * (1 - unit["ifor"]) * unit["service_share"],
        ),
        "scale_factor": _(
            "art. 59: peak less import, over the subsystem's {mw:,.3f} MW of preliminary capacity",
            mw=unit["subsystem_preliminary_mw"],
        ),
        "sufficiency_mw": _("art. 59: preliminary × scale factor"),
    }
