"""From a failing building to the lightest one that passes."""
