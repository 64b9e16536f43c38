"""Recognition of graphic and network matrices, and the graphs that realize them."""
