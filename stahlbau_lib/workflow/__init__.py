"""Parameters, papermill runs, output folders, the report and the command line."""
