"""Holds a month's line items against the operator's own statement, plant by plant or by point."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import partial
from typing import Literal, NamedTuple

from liquida.compare.aliases import Aliases
from liquida.compare.amounts import NOTHING, to_cents
from liquida.compare.items import CHARGE, PLANT, POINT, Item
from liquida.compare.official import Figure, Group, OfficialRow, OfficialStatement
from liquida.compare.pairing import Pair, paired
from liquida.compare.split import Side, Split, added, split
from liquida.findings import Finding, Severity
from liquida.language import english

MatchedBy = Literal["name", "agent", "remainder"]

_MOST_NAMED = 12
# A row and an item whose energies are this close are very likely the same thing.
_SAME_QUANTITY = Decimal("0.005")


class Place(NamedTuple):
    """What is compared: the statement's `points`, on its `rows`, and Liquida's `items`."""

    month: str
    agent: str
    item_kind: str
    points: tuple[str, ...]
    items: tuple[str, ...]
    matched_by: MatchedBy
    file: str
    rows: tuple[int, ...]


@dataclass(frozen=True)
class PointLine:
    """A side is None if it has no such line. The split goes from the statement to Liquida."""

    place: Place
    concept: str
    counterparties: tuple[str, ...]
    unit: str | None
    theirs: Side | None
    ours: Side | None

    @property
    def split(self) -> Split:
        return split(self.theirs, self.ours)


class ConceptError(NamedTuple):
    """`absolute_usd` and `stated_usd` add up the points' differences and amounts, unsigned."""

    item_kind: str
    concept: str
    points: int
    total: Split
    absolute_usd: Decimal
    stated_usd: Decimal


def errors_by_concept(lines: Iterable[PointLine]) -> list[ConceptError]:
    """A point counts once a month, however many counterparties it has."""
    groups: dict[tuple[str, str], dict[Place, list[Split]]] = defaultdict(lambda: defaultdict(list))
    for line in lines:
        groups[line.place.item_kind, line.concept][line.place].append(line.split)
    errors = []
    for (kind, concept), places in groups.items():
        points = [added(splits) for splits in places.values()]
        absolute = sum((abs(point.change_usd) for point in points), NOTHING)
        stated = sum((abs(point.before_usd) for point in points), NOTHING)
        errors.append(ConceptError(kind, concept, len(points), added(points), absolute, stated))
    return sorted(errors, key=lambda error: (error.item_kind, -error.stated_usd, error.concept))


class PointComparison:
    """`lines` and `warnings` of one statement, for every agent or `only` one."""

    def __init__(
        self,
        statement: OfficialStatement,
        items: Sequence[Item],
        aliases: Aliases,
        only: str | None = None,
    ) -> None:
        self._statement, self._aliases, self._kind = statement, aliases, statement.item_kind
        self._groups = list(dict.fromkeys(f.group for row in statement.rows for f in row.figures))
        self._own: dict[str, list[Item]] = defaultdict(list)
        for item in items:
            self._own[item.key.agent].append(item)
        self._units = {item.key.concept: item.unit for item in items if item.unit}
        self.warnings: list[Finding] = []
        self.lines = [
            line
            for agent, rows in self._rows_by_agent(only).items()
            for line in self._of_agent(agent, rows)
            if line.split.before_usd or line.split.after_usd
        ]

    def _items(self, agent: str, names: Collection[str] | None = None) -> list[Item]:
        own = (item for item in self._own.get(agent, ()) if item.key.item_kind == self._kind)
        return [item for item in own if names is None or item.key.item in names]

    def _rows_by_agent(self, only: str | None) -> dict[str, list[OfficialRow]]:
        """An agent that Liquida does not know keeps the statement's name."""
        ours: dict[str, list[OfficialRow]] = {each: [] for each in self._own if self._items(each)}
        unknown = defaultdict(list)
        for row in self._statement.rows:
            if agent := self._aliases.agent(row.agent, ours):
                ours[agent].append(row)
            elif not row.is_nil:
                unknown[row.agent].append(row)
        if only is not None:
            ours = {only: ours[only]} if only in ours else {}
        absent = {agent: self._items(agent) for agent, rows in ours.items() if not rows}
        for name, rows in unknown.items():
            likely = self._likeliest(name, rows, absent)
            if only is None or likely:
                self._warn_of_agent(name, rows[0].number, likely)
        if only is not None:
            return ours
        # An ambiguous name may be the very identifier of one of the agents that it fits.
        return ours | {f"{name}?" if name in ours else name: rows for name, rows in unknown.items()}

    def _of_agent(self, agent: str, rows: Sequence[OfficialRow]) -> Iterator[PointLine]:
        names = sorted({item.key.item or "" for item in self._items(agent)})
        whole = self._place(agent, Pair(list(rows), names), "agent")
        yield from self._charges(whole._replace(points=(), items=()), rows)
        if not rows or not names or any(row.point is None for row in rows):
            yield from self._of_place(whole, rows)
            return
        named = partial(self._aliases.items, self._kind, among=names)
        for pair in paired(rows, names, lambda row: named(row.point or "")):
            if pair.is_remainder:
                pair = replace(pair, theirs=[row for row in pair.theirs if not row.is_nil])
                self._warn_of_points(agent, pair)
            place = self._place(agent, pair, "remainder" if pair.is_remainder else "name")
            yield from self._of_place(place, pair.theirs)

    def _place(self, agent: str, pair: Pair[OfficialRow], matched_by: MatchedBy) -> Place:
        points = tuple(row.point or row.agent for row in pair.theirs)
        numbers = tuple(sorted(row.number for row in pair.theirs))
        month, file = self._statement.month, self._statement.file
        return Place(month, agent, self._kind, points, tuple(pair.ours), matched_by, file, numbers)

    def _of_place(self, place: Place, rows: Sequence[OfficialRow]) -> Iterator[PointLine]:
        items = self._items(place.agent, place.items)
        grouped = [group for group in self._groups if group.concepts]
        for group in grouped:
            yield from self._of_group(place, group, rows, items)
        stated = {concept for group in grouped for concept in group.concepts}
        for concept in sorted({item.key.concept for item in items} - stated):
            own = [item for item in items if item.key.concept == concept]
            yield PointLine(place, concept, (), None, None, Side(_cents(own)))

    def _of_group(
        self, place: Place, group: Group, rows: Sequence[OfficialRow], items: Sequence[Item]
    ) -> Iterator[PointLine]:
        figures = [f for row in rows for f in row.figures if f.group == group and f.amount_usd]
        own = [item for item in items if item.key.concept in group.concepts]
        stated, measured = _stated_quantity(group.measure, rows), _quantity(group, items)
        unit = self._units.get(group.measure or "")
        parties = {item.key.counterparty or "" for item in own}

        def party(figure: Figure) -> set[str]:
            found = figure.counterparty and self._aliases.agent(figure.counterparty, parties)
            return {found} if found else set()

        for pair in paired(figures, parties, party):
            names = [figure.counterparty for figure in pair.theirs if figure.counterparty]
            if pair.is_remainder and any(pair.ours):
                self._warn_of_parties(names, pair.ours)
            owed = [item for item in own if (item.key.counterparty or "") in pair.ours]
            theirs = Side(_cents(pair.theirs), stated) if rows else None
            ours = Side(_cents(owed), measured) if items else None
            listed = tuple(dict.fromkeys(filter(None, pair.ours if any(pair.ours) else names)))
            yield PointLine(place, group.name, listed, unit, theirs, ours)

    def _charges(self, place: Place, rows: Sequence[OfficialRow]) -> Iterator[PointLine]:
        """Other charges are the agent's, and not any one point's."""
        spelling, own = self._aliases.spelling, self._own.get(place.agent, [])
        # Of an agent on both statements, its plants receive and its points pay.
        has_both = {PLANT, POINT} <= {item.key.item_kind for item in own}
        labelled = defaultdict(list)
        for item in (each for each in own if each.key.item_kind == CHARGE):
            if not has_both or (item.amount_usd > 0) == (self._kind == PLANT):
                labelled[spelling(item.key.item or "")].append(item)
        for group in (each for each in self._groups if not each.concepts):
            figures = [f for row in rows for f in row.figures if f.group == group]
            charges = labelled.pop(spelling(group.label), [])
            theirs, ours = (Side(_cents(each)) if each else None for each in (figures, charges))
            yield PointLine(place, group.name, (), None, theirs, ours)
        for charges in labelled.values():
            _agent, concept, _kind, label, *_others = charges[0].key
            of_label = place._replace(items=(label or "",), rows=())
            yield PointLine(of_label, concept, (), None, None, Side(_cents(charges)))

    def _likeliest(
        self, name: str, rows: Sequence[OfficialRow], among: Mapping[str, Sequence[Item]]
    ) -> str | None:
        """The only one with the same energy, or else the one with the nearest name."""
        group = next((each for each in self._groups if each.measure), None)
        stated = group and _stated_quantity(group.measure, rows)
        alike = [
            each
            for each, items in among.items()
            if group
            and stated
            and abs((_quantity(group, items) or 0) - stated) <= _SAME_QUANTITY * abs(stated)
        ]
        return alike[0] if len(alike) == 1 else self._aliases.nearest(name, alike or among)

    def _warn_of_agent(self, name: str, row: int, likely: str | None) -> None:
        if likely:
            message = english(
                '"{name}" matches no agent. If it is {agent}, add it to that agent\'s aliases.',
                name=name,
                agent=likely,
            )
        else:
            message = english(
                '"{name}" matches no agent that was settled for such rows. If it is one, add it '
                "to that agent's aliases.",
                name=name,
            )
        self._warn("unmatched_agent", name, row, message)

    def _warn_of_parties(self, names: Sequence[str], ours: Sequence[str]) -> None:
        for name in names:
            message = english(
                'The column of "{name}" matches no agent, and is held against what is owed to '
                "{agents}. Add it to the aliases of the agent that it means.",
                name=name,
                agents=_listed(ours),
            )
            self._warn("unmatched_agent", name, None, message)

    def _warn_of_points(self, agent: str, pair: Pair[OfficialRow]) -> None:
        if not pair.theirs:
            return
        names = _listed([f'"{row.point}"' for row in pair.theirs])
        if self._kind == PLANT:
            message = english(
                "No plant of {agent} is called {names}. Give each name to its units, as their "
                "plant or among their aliases.",
                agent=agent,
                names=names,
            )
        else:
            message = english(
                "No meter of {agent} is called {names}. Add each name to its meter's aliases.",
                agent=agent,
                names=names,
            )
        sentences = [message]
        left = {name: self._items(agent, [name]) for name in pair.ours}
        for row in pair.theirs:
            if likely := self._likeliest(row.point or "", [row], left):
                del left[likely]
                sentences.append(
                    english('"{name}" may be {item}.', name=row.point, item=likely),
                )
        self._warn(f"unmatched_{self._kind}", agent, pair.theirs[0].number, " ".join(sentences))

    def _warn(self, check: str, subject: str, row: int | None, message: str) -> None:
        finding = Finding(check, Severity.WARNING, message, subject, self._statement.file, row)
        if finding not in self.warnings:
            self.warnings.append(finding)


def _cents(parts: Iterable[Item | Figure]) -> Decimal:
    return to_cents(sum((part.amount_usd for part in parts), NOTHING))


def _stated_quantity(measure: str | None, rows: Iterable[OfficialRow]) -> Decimal | None:
    given = [row.quantities[measure] for row in rows if measure and measure in row.quantities]
    return sum(given, NOTHING) if given else None


def _quantity(group: Group, items: Sequence[Item]) -> Decimal | None:
    if not group.measure:
        return None
    total = NOTHING
    for item in (each for each in items if each.key.concept == group.measure):
        share = Decimal(1)
        if group.is_net and item.amount_usd:
            own = (each for each in items if each.key.item == item.key.item)
            net = sum(each.amount_usd for each in own if each.key.concept in group.concepts)
            share = net / item.amount_usd
        total += share * (item.quantity or 0)
    return total


def _listed(names: Sequence[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + ", ..." * (len(names) > _MOST_NAMED)
