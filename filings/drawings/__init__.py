"""Maps and charts, for pages and PDFs alike."""

from reportlab import rl_config

# Checking every attribute of every shape slows a labeled map. This has to be set before the shapes are imported.
rl_config.shapeChecking = 0
