import networkx as nx
import numpy as np
import pytest

from sbwidget import as_network


@pytest.fixture(scope="session")
def camps():
    """Two camps, odd and even, with a tenth of the signs wrong and uneven weights."""
    rng = np.random.default_rng(0)
    ties = [
        (u, v, (-1) ** (u + v + (rng.random() < 0.1)) * rng.uniform(1, 3))
        for u, v in nx.gnm_random_graph(24, 110, seed=0).edges
    ]
    return as_network(ties)
