"""The methods, each under the name that a verdict gives it. `plans` combines them."""
