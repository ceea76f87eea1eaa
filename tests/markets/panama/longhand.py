"""Panama's rules stated a second time: one hour after another, in exact fractions."""

from collections import Counter, defaultdict
from datetime import datetime, time, timedelta
from fractions import Fraction

HOUR, MINUTE = timedelta(hours=1), timedelta(minutes=1)
RUNNING_ABOVE_MW = Fraction(1, 10)


class Longhand:
    """Settles the hours that end at `ends` into `prices`, `forced` and `usd`."""

    def __init__(self, market, ends, code_f_payers="consumers", forced_energy="all"):
        self.market, self.code_f_payers, self.forced_energy = market, code_f_payers, forced_energy
        self.owner = {row["unit"]: row["agent"] for row in market["units"]}
        self.prices, self.forced, self.usd = {}, {}, Counter()
        self.rows = defaultdict(list)
        for table in ("readings", "contracts", "spot_prices", "import_overcosts"):
            for row in market[table]:
                self.rows[table, row["interval_end"]].append(row)
        for row in market["unit_power"]:
            end = (row["timestamp"] - MINUTE).replace(minute=0) + HOUR
            self.rows["running", end, row["unit"]].append(row["mw"] > RUNNING_ABOVE_MW)
        for row in market["responsibilities"]:
            self.rows["responsibilities", row["record"]].append(row)
        self.records = sorted(market["forced_generation"], key=lambda r: (r["start"], r["record"]))

        for end in ends:
            self.settle_hour(end)
        of_month = {r["record"] for r in self.records if ends[0] - HOUR <= r["start"] < ends[-1]}
        for row in market["test_agreements"]:
            if row["approved"] and row["record"] in of_month:
                self.pay("test_agreement", row["to_agent"], row["usd"], {row["from_agent"]: 1})

    def settle_hour(self, end):
        metered, withdrawn, position = self.energy(end)
        bought = {agent: -mwh for agent, mwh in position.items() if mwh < 0}
        records = [r for r in self.records if overlap(r, end) > 0]
        economic, claimed = claim(records, end, metered, bought, self.owner)
        declared = {unit: self.declared(unit, end - HOUR) for unit in self.owner}
        cost = {unit: row["usd_mwh"] for unit, row in declared.items()}
        price = self.prices[end] = self.price(end, records, economic, cost)

        for agent, mwh in position.items():
            self.pay("spot_energy", agent, mwh * price, {"MARKET": 1})
        sale_left = Counter(position)
        spot_buyers = bought or withdrawn
        for_f = spot_buyers if self.code_f_payers == "spot_buyers" else withdrawn
        for record in records:
            unit, letter, mwh = record["unit"], record["code"][0], claimed[record["record"]]
            if letter != "K":
                mwh = self.compensated(unit, mwh, sale_left)
            usd = max(0, price - cost[unit] if letter == "K" else cost[unit] - price) * mwh
            starts_now = record["started"] and record["start"] >= end - HOUR
            start_usd = (declared[unit]["start_cost_usd"] or 0) if starts_now else 0
            if self.is_test(record):
                usd = start_usd = 0
            self.forced[end, record["record"], unit, letter] = (mwh, usd, start_usd)
            payers = {"A": withdrawn, "B": withdrawn, "F": for_f}.get(letter)
            payers = payers or self.responsible(record) or {self.owner[unit]: 1}
            self.pay(f"forced_{letter.lower()}", self.owner[unit], usd + start_usd, payers)
        for unit in sorted(self.owner.keys() - {record["unit"] for record in records}):
            running = self.rows["running", end, unit]
            in_part = any(running) and not all(running)
            if in_part and self.rows["spot_prices", end] and cost[unit] > price:
                mwh = self.compensated(unit, metered[unit], sale_left)
                usd = (cost[unit] - price) * mwh
                self.forced[end, None, unit, "A"] = (mwh, usd, 0)
                self.pay("forced_a", self.owner[unit], usd, withdrawn)
        for row in self.rows["import_overcosts", end]:
            self.pay(f"forced_{row['code'].lower()}", row["agent"], row["usd"], spot_buyers)

    def compensated(self, unit, mwh, sale):
        """Takes it off what is left of the owner's spot sale, if the setting says so."""
        if self.forced_energy == "spot_sales":
            mwh = max(0, min(mwh, sale[self.owner[unit]]))
            sale[self.owner[unit]] -= mwh
        return mwh

    def energy(self, end):
        meters = {row["meter"]: row for row in self.market["meters"]}
        metered, withdrawn, position = Counter(), Counter(), Counter()
        for row in self.rows["readings", end]:
            meter = meters[row["meter"]]
            if meter["kind"] == "injection":
                metered[meter["unit"]] += row["mwh"]
                position[self.owner[meter["unit"]]] += row["mwh"]
            else:
                withdrawn[meter["agent"]] += row["mwh"]
                position[meter["agent"]] -= row["mwh"]
        for row in self.rows["contracts", end]:
            position[row["buyer"]] += row["mwh"]
            position[row["seller"]] -= row["mwh"]
        return metered, withdrawn, position

    def declared(self, unit, at):
        rows = (r for r in self.market["variable_costs"] if r["unit"] == unit)
        begun = [row for row in rows if row["valid_from"] <= at]
        free = {"usd_mwh": 0, "start_cost_usd": 0}
        return max(begun, key=lambda row: row["valid_from"], default=free)

    def price(self, end, records, economic, cost):
        if official := self.rows["spot_prices", end]:
            return official[0]["usd_mwh"]
        tested = {record["unit"] for record in records if self.is_test(record)}
        late = {
            row["unit"]
            for record in records
            for row in self.rows["responsibilities", record["record"]]
            if record["code"][0] == "E" and row["unit"]
        }
        running = {unit for unit, mwh in economic.items() if mwh > 0}
        return max(cost[unit] for unit in (late - tested) or (running - tested))

    def is_test(self, record):
        return record["code"][0] == "G" and not self.responsible(record)

    def responsible(self, record):
        letter, number = record["code"][0], record["code"][1:]
        if number:
            return {a["agent"]: 1 for a in self.market["agents"] if a["number"] == int(number)}
        weights = Counter()
        for row in self.rows["responsibilities", record["record"]]:
            weights[row["agent"]] += row["undelivered_mwh"] if letter == "E" else row["share"] or 1
        return weights

    def pay(self, concept, payee, usd, payers):
        self.usd[payee, concept] += usd
        for payer, weight in payers.items():
            self.usd[payer, concept] -= usd * Fraction(weight) / sum(payers.values())


def overlap(record, end):
    """The hours that a record shares with the hour that ends then."""
    stop = record["end"] or datetime.max
    if record["code"][0] == "E":
        stop = min(stop, datetime.combine(record["start"].date() + timedelta(days=1), time()))
    return Fraction((min(stop, end) - max(record["start"], end - HOUR)) // MINUTE, 60)


def claim(records, end, metered, bought, owner):
    """What is left of each unit's energy, and what each record took."""
    energy, purchase, claimed = Counter(metered), Counter(bought), {}
    for record in records:
        unit = record["unit"]
        left, key = (purchase, owner[unit]) if record["code"][0] == "K" else (energy, unit)
        wanted = left[key] if record["mw"] is None else record["mw"] * overlap(record, end)
        claimed[record["record"]] = max(0, min(wanted, left[key]))
        left[key] -= claimed[record["record"]]
    return energy, claimed
