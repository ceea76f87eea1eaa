"""The line of other charges, which is the same in every market."""

from liquida.explain.explainer import Breakdown, Line
from liquida.language import N_
from liquida.rulebook.other_charges import OTHER_CHARGE

LINES = {
    OTHER_CHARGE.name: Line(
        N_("Each amount is as other_charges states it."),
        """
        select item as label, detail as reason, counterparty, amount_usd, (
            select min(place(file, row_number)) from raw.other_charges as given
            where given.month = items.month and given.label = items.item
                and given.reason is not distinct from items.detail
                and list_sort([from_agent, to_agent]) = list_sort([agent, counterparty])
        ) as source
        from line_items as items where agent = $agent and concept = $concept
        """,
        (Breakdown(N_("By charge"), "label, reason, counterparty"),),
    )
}
