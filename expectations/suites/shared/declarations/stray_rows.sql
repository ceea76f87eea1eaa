select * from raw.stray_rows
