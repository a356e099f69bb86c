"""PDFs, and the drawings in them."""
