"""Reading a table as people keep it, in stages.

`grids` gives the cells with what they display, `blocks` finds each header and its rows, `columns` gives each column a
meaning and a unit, and `tables` reads the values. The reader of each kind of file then checks a row against itself.
"""
