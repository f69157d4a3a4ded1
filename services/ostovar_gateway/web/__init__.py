"""The web pages. They act through the API's own functions, with a signed-in user in the place of a key."""
