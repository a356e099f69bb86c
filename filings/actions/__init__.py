"""What changes the records: one use case a function."""
