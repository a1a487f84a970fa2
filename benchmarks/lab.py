"""A real JupyterLab with probes in its page, and the widget that ours is measured against."""

import tempfile
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks.harness import DATA
from tests.browser import chromium, hosts
from tests.browser.notebook import Notebook

HERE = Path(__file__).parent

ECHO = '''
import anywidget, ipywidgets, traitlets

class Echo(anywidget.AnyWidget):
    _esm = """export default { render({ model, el }) {
      const context = el.appendChild(document.createElement("canvas")).getContext("2d");
      const paint = () => { context.reset(); context.fillText(model.get("value"), 9, 9); };
      model.on("change:value", () => requestAnimationFrame(paint));
    } }"""
    value = traitlets.Float().tag(sync=True)

def echo():
    slider, widget = ipywidgets.FloatSlider(max=1, step=0.01, description="Reshuffle"), Echo()
    ipywidgets.dlink((slider, "value"), (widget, "value"))
    return ipywidgets.VBox([slider, widget])
'''


@contextmanager
def notebook(width=1280, scale=1):
    with (
        tempfile.TemporaryDirectory() as folder,
        hosts.jupyter(folder) as server,
        sync_playwright() as playwright,
    ):
        # ipysigma needs WebGL, which has to be emulated where there is no GPU.
        browser = chromium.launch(playwright, "--enable-unsafe-swiftshader")
        viewport = {"width": width, "height": 1000}
        page = browser.new_page(viewport=viewport, device_scale_factor=scale)
        page.set_default_timeout(120_000)
        page.add_init_script(path=HERE / "probes.js")
        lab = Notebook(page, server)
        lab.run(f"import os, sys; os.environ['SBWIDGET_DATA'] = {str(DATA)!r}")
        lab.run(f"sys.path.append({str(HERE.parent)!r})\n{ECHO}")
        yield lab


def slide(area, value, settle=True):
    """Move the Reshuffle slider. Milliseconds until the first repaint, and until the last."""
    return area.evaluate("(area, args) => probes.slide(area, ...args)", [value, settle])
