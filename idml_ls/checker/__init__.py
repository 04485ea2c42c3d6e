"""The engine that runs a format's checks, and keeps their findings up to date."""
