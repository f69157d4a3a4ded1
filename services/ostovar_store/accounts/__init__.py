"""The people who sign in to the web pages."""
