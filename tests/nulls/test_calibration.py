"""When the null is true, p-values are uniform. Run as a module to print the manual's table."""

import networkx as nx
import numpy as np
import pytest
from scipy.special import expit

from sbwidget import as_network
from sbwidget.nulls import MODELS, null_test

GRAPH = nx.powerlaw_cluster_graph(30, 5, 0.5, seed=1)
PAIRS = np.array(GRAPH.edges)
EMBEDDEDNESS = np.array([len(set(GRAPH[u]) & set(GRAPH[v])) for u, v in PAIRS])
HOSTILITY = np.random.default_rng(0).normal(-0.4, 1.0, len(GRAPH))
# The chance that each edge is negative, in a world where the model is true.
TRUTH = {
    "shuffle": 0.3,
    "signed_degree": expit(HOSTILITY[PAIRS].sum(axis=1)),
    "embeddedness": 0.7 * 0.6**EMBEDDEDNESS,
}


def simulate(truth, model, statistic, trials, n):
    rng = np.random.default_rng(0)
    for seed in range(trials):
        signs = np.where(rng.random(len(PAIRS)) < TRUTH[truth], -1, 1)
        net = as_network(np.column_stack([PAIRS, signs]).tolist())
        yield null_test(net, statistic, model, n, seed, progress=False)


def rate(tests, level):
    return np.mean([test.p_value <= level for test in tests])


def noise(level, trials):
    return 3 * np.sqrt(level * (1 - level) / trials)


@pytest.mark.parametrize("model", ["shuffle", "embeddedness"])
@pytest.mark.parametrize("statistic", ["lambda_m", "triangles"])
def test_permutation_tests_are_calibrated(model, statistic):
    tests = list(simulate(model, model, statistic, trials=200, n=19))
    # Triangle counts often tie. Ties raise p, and are all that may keep it from being uniform.
    untied = np.array([t.p_value - np.sum(t.samples == t.observed) / 20 for t in tests])
    for level in (0.05, 0.25, 0.5, 0.75):
        assert rate(tests, level) <= level + noise(level, 200)
        assert np.mean(untied <= level + 1e-9) >= level - noise(level, 200)


@pytest.mark.parametrize("statistic", ["lambda_m", "triangles"])
def test_the_fitted_model_is_conservative_and_says_so(statistic):
    tests = list(simulate("signed_degree", "signed_degree", statistic, trials=100, n=19))
    for level in (0.05, 0.25):
        assert rate(tests, level) <= level
    assert all("conservative" in test.notes[-1] for test in tests if test.p_value > 0.05)


def test_the_simulation_notices_a_wrong_null():
    tests = simulate("embeddedness", "shuffle", "triangles", trials=100, n=19)
    assert rate(tests, 0.05) > 0.05 + noise(0.05, 100)


if __name__ == "__main__":
    for truth, model in [(m, m) for m in MODELS] + [(m, "shuffle") for m in list(MODELS)[1:]]:
        cells = [truth, model]
        for statistic in ("lambda_m", "triangles"):
            tests = list(simulate(truth, model, statistic, trials=1000, n=99))
            cells += [f"{rate(tests, 0.05):.1%}", f"{np.mean([t.p_value for t in tests]):.2f}"]
        print("|", " | ".join(cells), "|")
