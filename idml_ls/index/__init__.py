"""A summary per part, and the ids and references across a package."""
