"""The local web app. `page/` is what the browser runs; the files of one folder are the only store."""
