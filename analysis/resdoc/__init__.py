"""Turn a fish stock's data into a finished CSAS-style research document."""
