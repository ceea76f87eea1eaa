{{ energy_as_metered() }}
