"""From a failing building to the lightest one that passes. docs/design.md gives the method."""
