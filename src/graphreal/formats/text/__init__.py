"""Text and streams: opening inputs, writing outputs, and the numbers and cells of a text."""
