"""What is kept: the tables, the database, the change log, backup and restore."""
