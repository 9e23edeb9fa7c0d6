"""Priors, samplers, convergence and the Result that every model returns."""
