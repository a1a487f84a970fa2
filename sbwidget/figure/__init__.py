"""Still pictures of the scale."""
