"""From raw records to model inputs, and the demographic prior for r."""
