"""What is stored, the use cases that change it, and what is derived from it."""
