"""The parts of `report.html`: the book's blocks as markup, the data that its scripts read, and its fixed files."""
