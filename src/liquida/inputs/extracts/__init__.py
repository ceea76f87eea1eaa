"""Sources in databases and on servers. Each is landed as files, which are read like any other."""
