"""Reads the columns that are none of a table's own, yet change what its rows mean."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np

from liquida.findings import Severity
from liquida.inputs.names import fold
from liquida.inputs.reader.fields import Doubt, Field, Records, Remark
from liquida.inputs.reader.numbers import is_failure, possible_numbers
from liquida.inputs.reader.sheet import Cells, Mask, as_text, distinct, is_empty, matches, shown
from liquida.inputs.reader.text_values import BOOLEANS
from liquida.inputs.reader.units import spelled
from liquida.language import N_, english
from liquida.rulebook.tables import Shape, Table, Type


class _Mark(Enum):
    GOOD = auto()
    ESTIMATED = auto()
    BAD = auto()
    CANCELLED = auto()


_MARKS = {
    _Mark.GOOD: re.compile(
        r"|(good|ok|buen[oa]?|valid(ated|ad[oa]|[oa])?|normal|real|actual|measured|metered"
        r"|medid[oa]|correct[oa]|verified|verificad[oa]|final|definitiv[oa]|activ[eoa]|vigente"
        r"|approved|aprobad[oa]|accepted|aceptad[oa]|confirmed|confirmad[oa]|autorizad[oa]"
        r"|done|completed?|executed|finished|closed|open|ongoing|in_progress|scheduled|planned"
        r"|(ejecut|realiz|complet|finaliz|termin|cerr|program)ad[oa]|abiert[oa]|en_curso"
        r"|in_service|en_servicio|operativ[oa]|operating|en_operacion|good_non_specific|[agv])"
    ),
    _Mark.ESTIMATED: re.compile(
        r"(estimat|substitut|interpolat|edit|correct|calculat)ed|manual|provisional|preliminary?"
        r"|(estim|interpol|edit|calcul)ad[oa]|(sustitu|correg)id[oa]"
    ),
    _Mark.BAD: re.compile(
        r"(bad|uncertain)(_.*)?|mal[oa]?|invalid[oa]?|no_valid[oa]|not_valid|suspect|questionable"
        r"|dudos[oa]|sospechos[oa]|errone[oa]|fail(ed|ure)?|fault|missing|faltante|sin_datos?"
        r"|no_data|stale"
    ),
    _Mark.CANCELLED: re.compile(
        r"cancell?ed|void(ed)?|deleted|rejected|withdrawn|annulled|not_executed"
        r"|(cancel|anul|elimin|rechaz|borr|descart|no_ejecut|no_realiz)ad[oa]"
    ),
}
_FLAG = re.compile(
    r"(?!dst|summer|verano)(.*_)?(quality|calidad|flags?|bandera)(_.*)?|qc|qual"
    r"|((data|reading|value|record|row|event|outage|contract|meter|[km]wh?)_)?"
    r"(status|estatus|estado|state|situacion|validez|validity)"
    r"(_(code|codigo|del?_.*|dato|lectura|medida|medicion|registro|evento|contrato))?"
)
# What a no means, under a header that asks whether all is well. A row that is not active may
# have been cancelled, or may only be over.
_ASKS_IF_WELL = {
    r"good|ok|buen[oa]|valid[oa]?": _Mark.BAD,
    r"executed|(ejecut|realiz)ad[oa]": _Mark.CANCELLED,
    r"activ[eoa]|vigente": None,
}
_ZONE = re.compile(r"time_?zone|tz|zona_horaria|huso(_horario)?|(utc_|gmt_)?offset|desfase(_utc)?")
_MULTIPLIER = re.compile(
    r"(.*_)?(multiplier|multiplicador|mult|scale|scaling|escala|constante?|ratio)(_.*)?"
    r"|factor(_(de_)?(multiplicacion|medicion|medida|conversion|transformacion))?"
    r"|relacion(_.*)?|rt[cp]|sign|signo"
)
_CURRENCY = re.compile(r"currency|moneda|divisa")
_DIRECTION = re.compile(r"direction|sentido|flow|flujo|channel|canal")
_DURATION = re.compile(r"(duration|duracion|hours|horas|days|dias)(_.*)?")
_BOOKKEEPING = re.compile(r"creat|cread|updat|actualiz|modif|regist|solicit|request|report|export")
_DATE_OR_CLOCK = r"^[0-9]{1,4}[-/.][0-9a-zA-Z]{1,4}[-/.][0-9]{2,4}\b|^[0-9]{1,2}:[0-9]{2}"
_SERIAL_DAY = r"^\x{e000}?[45][0-9]{4}([.,][0-9]+)?$"
_FRACTIONAL = r"^\x{e000}?-?[0-9]+[.,][0-9]*[1-9][0-9]*$"
_NUMBER = r"^\x{e000}?[-+($ ]*[0-9][0-9.,' ]*([eE][-+]?[0-9]+)?[%) ]*$"
# OPC's code for a good value. Those below the next are its bad and uncertain ones.
_OPC_GOOD, _OPC_FAILED_BELOW = 192, 128
_DROP = N_('To leave the column out, rename it to "" under columns in [[sources]].')
_MAX_NAMED = 12


def is_qualifier(header: str) -> bool:
    word = fold(header)
    return _is_flag(word) or any(each.fullmatch(word) for each in (_ZONE, _MULTIPLIER))


@dataclass(frozen=True)
class Qualifiers:
    """`missing` are the source's own words for a missing value, which serve as flags too."""

    table: Table
    missing: tuple[str, ...] = ()

    def apply(self, records: Records) -> Records:
        """The records as their other columns qualify them. Any that does not is named."""
        unread = []
        for extra in records.extras:
            word = extra.column.name
            if is_empty(extra.cells).all():
                continue
            if _is_flag(word) and not matches(as_text(extra.cells), _FRACTIONAL).any():
                records = self._flagged(records, extra)
            elif _ZONE.fullmatch(word) and self._has_times(records):
                records = replace(records, zones=extra)
            elif doubt := self._not_understood(records, extra):
                records = replace(records, doubts=[*records.doubts, (extra, doubt)])
            else:
                unread.append(extra)
        return replace(records, remarks=[*records.remarks, *self._about(records, unread)])

    def _flagged(self, records: Records, flag: Field) -> Records:
        texts, places = distinct(flag.cells)
        marks = self._marks(flag.column.name, [shown(t) for t in texts], np.bincount(places))
        good, estimated, bad, cancelled = (
            np.array([each is mark for each in marks], np.bool_)[places] for mark in _Mark
        )
        if self.table.shape is Shape.REGISTRY:
            cause = N_("{cell:t} is not acted on: a row holds from valid_from to valid_to.")
            doubt = Doubt(~good, f"{cause} {_DROP}", Severity.WARNING)
            return replace(records, doubts=[*records.doubts, (flag, doubt)])
        bad &= bool(self.table.measures)
        unknown = N_(
            "{cell:t} is a mark that is not known, so the row may not count. Write Good, Bad or "
            "Cancelled, or list it under missing in [[sources]]."
        )
        # A declaration's dates already say which row is in force.
        is_dated = any(field.column.name == "valid_from" for field in records.fields)
        severity = Severity.WARNING if is_dated else Severity.ERROR
        doubts = [
            Doubt(~(good | estimated | bad | cancelled), f"{unknown} {_DROP}", severity),
            Doubt(
                estimated,
                N_("{cell:t} marks a value that is not final. It is used."),
                Severity.WARNING,
            ),
            Doubt(
                bad, N_("{cell:t} marks a bad value, which is read as missing."), Severity.WARNING
            ),
            Doubt(cancelled, N_("{cell:t} cancels the row, which is left out."), Severity.INFO),
        ]
        return replace(
            records,
            doubts=[*records.doubts, *((flag, doubt) for doubt in doubts)],
            is_bad=records.is_bad | bad,
            is_cancelled=records.is_cancelled | cancelled,
        )

    def _marks(
        self, header: str, texts: list[str], counts: np.typing.NDArray[np.intp]
    ) -> list[_Mark | None]:
        if_yes, if_no = _answers(header) or (None, None)
        codes = {text: int(text) for text in texts if re.fullmatch(r"[0-9]{1,9}", text)}
        commonest = texts[counts.argmax()]

        def mark(text: str) -> _Mark | None:
            if text.casefold() in map(str.casefold, self.missing):
                return _Mark.BAD
            if if_yes and fold(text) in BOOLEANS:
                return if_yes if BOOLEANS[fold(text)] else if_no
            if text in codes and _OPC_GOOD in codes.values():
                is_good = codes[text] == _OPC_GOOD
                return (
                    _Mark.GOOD
                    if is_good
                    else _Mark.BAD
                    if codes[text] < _OPC_FAILED_BELOW
                    else None
                )
            if text in codes:
                # Some systems write 0 for a good value and others 1, so only the usual one is safe.
                return _Mark.GOOD if text == commonest and codes[text] <= 1 else None
            return _Mark.BAD if is_failure(text) else _mark_of(fold(text))

        return list(map(mark, texts))

    def _not_understood(self, records: Records, extra: Field) -> Doubt | None:
        word, filled = extra.column.name, ~is_empty(extra.cells)
        if _CURRENCY.fullmatch(word) and self.table.shape is not Shape.REGISTRY:
            rows = _where(extra.cells, lambda text: spelled(text) not in ("", "usd"))
            cause = N_("{cell:t} is not US$, which is what amounts are read in.")
            return Doubt(rows, f"{cause} {_DROP}")
        if self.table.measures and _MULTIPLIER.fullmatch(word):
            rows = _where(extra.cells, lambda t: t != "+" and 1 not in possible_numbers(t).values())
            cause = N_("{cell:t} may scale the value, and is not applied. Give the final values.")
            return Doubt(rows & filled, f"{cause} {_DROP}")
        if self.table.measures and _DIRECTION.fullmatch(word):
            cause = N_("{cell:t} differs from other rows of the same {column}. Give one net value.")
            rows = self._varies(records, extra)
            return Doubt(rows, f"{cause} {_DROP}", values={"column": self.table.subject})
        if self.table.shape is Shape.EVENTS and not _BOOKKEEPING.search(word):
            ends = [is_empty(f.cells) for f in records.fields if f.column.name == "end"]
            is_time = matches(as_text(extra.cells), f"{_DATE_OR_CLOCK}|{_SERIAL_DAY}")
            rows = filled if _DURATION.fullmatch(word) else is_time
            if rows.any() and (not ends or ends[0].all()):
                cause = N_(
                    "{cell:t} may say when the event ends, but no end is read, so it would go on "
                    "for ever. Give its time under end."
                )
                return Doubt(rows, f"{cause} {_DROP}")
        return None

    def _varies(self, records: Records, extra: Field) -> Mask:
        """Where a column differs from what it is in the subject's first row."""
        subjects = next(f.cells for f in records.fields if f.column.name == self.table.subject)
        values, owners = distinct(extra.cells)[1], distinct(subjects)[1]
        return np.asarray(values != values[np.unique(owners, return_index=True)[1]][owners])

    def _has_times(self, records: Records) -> bool:
        return any(field.column.type is Type.TIME for field in records.fields)

    def _about(self, records: Records, unread: list[Field]) -> Iterator[Remark]:
        """Numbers that are not read may be the ones that a default now stands in for."""
        read = {field.column.name for field in records.fields}
        lacks_number = any(c.type is Type.NUMBER and c.name not in read for c in self.table.columns)
        is_dated = self.table.shape in (Shape.REGISTRY, Shape.DECLARATION)
        may_matter = is_dated or (lacks_number and not self.table.measures)
        lacks_start = self.table.shape is Shape.DECLARATION and "valid_from" not in read
        names = []
        for extra in unread:
            text, name = as_text(extra.cells), f'"{extra.header[:60]}"'
            if may_matter and _mostly(text, _NUMBER):
                choices = [c.name for c in self.table.columns if c.type is Type.NUMBER]
                absent = ", ".join(each for each in choices if each not in read)
                message = english("The column {name} holds numbers, and is not read.", name=name)
                if absent:
                    message += " " + english(
                        "If it is one of {columns}, head it so.", columns=absent
                    )
                yield Remark(f"{message} {_DROP}", check_name="unused_column")
            elif lacks_start and _mostly(text, _DATE_OR_CLOCK):
                message = english(
                    "The column {name} holds dates, and is not read. If the rows hold from them, "
                    "head it valid_from.",
                    name=name,
                )
                yield Remark(f"{message} {_DROP}", check_name="unused_column")
            else:
                names.append(name)
        if names:
            listed = ", ".join(names[:_MAX_NAMED]) + ", ..." * (len(names) > _MAX_NAMED)
            message = english(
                "These columns are none of {table}, and are not read: {columns}.",
                table=self.table.name,
                columns=listed,
            )
            yield Remark(message, Severity.INFO, "unused_column")


def _is_flag(word: str) -> bool:
    return bool(_FLAG.fullmatch(word) or _answers(word))


def _answers(header: str) -> tuple[_Mark, _Mark | None] | None:
    """What yes and no mean under a header that asks, such as `Anulado` or `is_valid`."""
    word = re.sub(r"^(is|es|esta)_|_(flag|on|at|el)$|^fecha_", "", header)
    for pattern, mark in _ASKS_IF_WELL.items():
        if re.fullmatch(pattern, word):
            return _Mark.GOOD, mark
    named = _mark_of(word)
    return (named, _Mark.GOOD) if named and named is not _Mark.GOOD else None


def _mark_of(word: str) -> _Mark | None:
    return next((mark for mark, pattern in _MARKS.items() if pattern.fullmatch(word)), None)


def _where(cells: Cells, test: Callable[[str], bool]) -> Mask:
    texts, places = distinct(cells)
    return np.array([test(shown(text)) for text in texts], np.bool_)[places]


def _mostly(text: Cells, pattern: str) -> bool:
    return bool(2 * matches(text, pattern).sum() >= (~is_empty(text)).sum())
