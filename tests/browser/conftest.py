from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser import chromium, hosts
from tests.browser.notebook import Notebook

expect.set_options(timeout=30_000)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """One worker drives the browser, so that one JupyterLab serves all these tests."""
    for item in items:
        if Path(__file__).parent in item.path.parents:
            item.add_marker(pytest.mark.xdist_group("browser"))


# Not for the session: Playwright's event loop would be in the way of other tests' own.
@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield chromium.launch(playwright)


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    with hosts.jupyter(tmp_path_factory.mktemp("jupyter")) as running:
        yield running


@pytest.fixture
def page(browser):
    with browser.new_context(viewport={"width": 1100, "height": 900}) as context:
        yield context.new_page()


@pytest.fixture(scope="package")
def _lab(browser, server):
    with browser.new_context(viewport={"width": 1100, "height": 900}) as context:
        yield Notebook(context.new_page(), server)


@pytest.fixture
def lab(_lab):
    """An empty notebook in JupyterLab. A script error fails the test."""
    errors = []

    def record(error):
        errors.append(error)

    _lab.page.on("pageerror", record)
    yield _lab
    _lab.page.remove_listener("pageerror", record)
    _lab.page.emulate_media(color_scheme="light", reduced_motion="no-preference")
    _lab.clear()
    assert errors == []
