sources:
  - name: raw
    description: >
      The inputs as ingest read them, with times in UTC. Repeats, old versions and unreadable
      cells (null) are still there.
    tables:
      - name: calendar
      - name: agents
      - name: nodes
      - name: units
      - name: meters
      - name: readings
      - name: unit_power

  - name: computed
    description: What earlier settlements published.
    tables:
      - name: preliminary_lines
