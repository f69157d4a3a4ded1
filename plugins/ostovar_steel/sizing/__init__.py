"""What the plugin offers a design: sections, and forecasts of how its rules follow them."""
