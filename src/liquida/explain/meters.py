"""A meter in one interval, which every market reads alike."""

from collections.abc import Iterator

from liquida.errors import UsageError
from liquida.explain.answer import Block, Next, steps
from liquida.explain.evidence import Evidence
from liquida.explain.inputs import in_force


def explain_meter(evidence: Evidence) -> Iterator[Block]:
    meter = evidence.row(f"from {in_force('meters', 'meter')} where meter = $meter")
    if not meter:
        raise UsageError(f"{evidence.values['meter']} was not in service in that interval.")
    role = f"the backup of {meter['backup_of']}" if meter["backup_of"] else meter["kind"]
    yield f"{meter['meter']} is a meter: {role} ({meter['source']})."
    energy = evidence.row("""
        select *, place(file, row_number) as source
        from (from meter_energy where interval_end_utc = $end and meter = $meter)
        left join (
            select point as meter, node as settled_at, referred_mwh from referred_energy
            where interval_end_utc = $end
        ) using (meter)
    """)
    if energy:
        origin = ": ".join(filter(None, (energy["estimate_source"], energy["source"])))
        origins = {
            "energy_mwh": f"{origin} (quality: {energy['quality']})",
            "referred_mwh": f"that energy, as it counts at {energy['settled_at']}",
        }
        yield steps("Figures", energy, origins)
    yield evidence.listing(
        "Its readings on file, of which the highest version counts",
        """
        select interval_end_utc, minutes, mwh, version, place(file, row_number) as source
        from raw.readings
        where meter = $meter and interval_end_utc > $start
            and interval_end_utc - to_minutes(minutes::int) < $end
        order by interval_end_utc, version desc, file, row_number
        """,
        whole=True,
    )
    at = evidence.values["at"]
    if energy.get("quality") == "scada":
        yield Next("The samples behind the estimate", {"unit": energy["unit"], "at": at})
    if meter["backup_of"]:
        yield Next("The meter that it backs up", {"meter": meter["backup_of"], "at": at})
    elif node := energy.get("settled_at"):
        yield Next("The price of that energy", {"node": node, "at": at})
