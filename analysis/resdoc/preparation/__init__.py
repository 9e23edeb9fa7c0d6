"""Steps that make a model's inputs."""
