-- NO 2 §15, last paragraph.
{{ declared_capacities(ref('study_states')) }}
