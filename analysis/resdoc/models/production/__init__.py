"""The state-space surplus production model. docs/model.md gives its equations."""
