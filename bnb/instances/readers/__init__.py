"""One reader a format. Most make a Table of text cells, which a layout then gives meaning."""
