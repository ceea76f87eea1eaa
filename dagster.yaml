# Settlement data is confidential.
telemetry:
  enabled: false
