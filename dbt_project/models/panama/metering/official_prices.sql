with

prices as (
    {%- if var('shadow', false) %}
        {{ published_hours() }}
    {%- else %}
        {{ highest_version(source('raw', 'spot_prices'), ['interval_end_utc'], 'usd_mwh') }}
    {%- endif %}
)

select
    interval_end_utc,
    usd_mwh as price_usd_mwh,
    {%- if var('shadow', false) %}
        official as is_official,
    {%- endif %}
    file,
    row_number
from prices
where usd_mwh is not null
