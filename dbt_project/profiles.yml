liquida:
  target: work
  outputs:
    work:
      type: duckdb
      path: "{{ env_var('LIQUIDA_WORK_DATABASE', 'work.duckdb') }}"
      schema: main
      threads: 3
      settings:
        autoinstall_known_extensions: false
