{{ prices_of_metered_energy() }}
