"""Physics: sidebands, propagation curves, geodesy, terrain and contours."""

from filings.rf.curves import contour_km, field_dbu

__all__ = ["contour_km", "field_dbu"]
