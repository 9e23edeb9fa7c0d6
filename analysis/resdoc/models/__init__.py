"""Population dynamics and likelihoods."""
