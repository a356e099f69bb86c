"""The width and colors that drawings share with the printed page."""

from reportlab.lib.colors import HexColor

# In points: a letter page less its margins.
WIDTH = 504.0
GRAY = HexColor("#555e68")
RED = HexColor("#b3261e")
