"""HD Radio power, FCC filings and interference stepdowns for FM station groups."""
