"""All that is read and written: files, imports, exports, drawings and the report."""
