"""The two-sex statistical catch-at-age model."""
