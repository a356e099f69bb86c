"""Maps and charts, for pages and PDFs alike."""
