"""The notebook widgets and the standalone page. Nothing here is public but what sbwidget lists."""
