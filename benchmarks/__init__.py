"""Each module measures some targets beside their baselines; run ``python -m benchmarks``."""
