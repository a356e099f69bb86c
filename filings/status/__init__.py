"""What follows from the records. Nothing here writes."""
