-- Rows about a record of another period are not loaded.
with mentions as (
    select
        record,
        'responsibilities' as table_name,
        file,
        row_number
    from raw.responsibilities
    union all
    select
        record,
        'test_agreements' as table_name,
        file,
        row_number
    from raw.test_agreements
),

known as (select distinct record from raw.forced_generation)

select
    mentions.record as subject,
    mentions.table_name,
    mentions.file,
    min(mentions.row_number) as row_number,
    count(*) as row_count,
    bool_and(known.record is not null) as is_known
from mentions
left join known on mentions.record = known.record
group by mentions.record, mentions.table_name, mentions.file
