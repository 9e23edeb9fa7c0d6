"""Stock reduction analysis: an age-structured model that takes the catch as known."""
