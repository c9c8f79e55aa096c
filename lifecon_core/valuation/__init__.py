"""Survival × interest × contract. Start with `means` in `methods.py`; `docs/method.md` is the map."""
