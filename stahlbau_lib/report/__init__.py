"""The offline HTML report, made from executed notebooks."""
