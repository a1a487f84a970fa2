"""Whether kernel and page memory stay flat under long use."""

from benchmarks.harness import Row
from benchmarks.lab import notebook, slide
from tests.browser.view import View

STEPS, WIDGETS = 500, 100
# Of growth that still counts as flat; one Bitcoin Alpha state kept per round would be far more.
FLAT_MB = 5

KERNEL = """
import gc, psutil
from IPython.display import display

def resident():
    gc.collect()
    return psutil.Process().memory_info().rss

net = sb.datasets.load("bitcoin_alpha")
"""


def megabytes(lab):
    devtools = lab.page.context.new_cdp_session(lab.page)
    for _ in range(3):
        devtools.send("HeapProfiler.collectGarbage")
    usage = devtools.send("Runtime.getHeapUsage")
    devtools.detach()
    page = usage["usedSize"] + usage.get("backingStorageSize", 0)
    return lab.value("resident()") / 1e6, page / 1e6


def growth(lab, work, rounds):
    """Caches and the JavaScript compiler settle in a first fifth, which is not counted."""
    for turn in range(rounds // 5):
        work(turn)
    before = megabytes(lab)
    for turn in range(rounds):
        work(turn)
    return [after - start for start, after in zip(before, megabytes(lab), strict=True)]


def sliding(lab, make):
    area = lab.cell(make)
    area.locator("canvas").wait_for()
    grown = growth(lab, lambda turn: slide(area, (turn % 100 + 1) / 100, settle=False), STEPS)
    lab.clear()
    return grown


def making(lab, make, close):
    area = lab.cell("out = ipywidgets.Output(); out")

    def work(_):
        lab.run(f"ui = {make}\nwith out: display(ui)")
        area.locator("canvas").wait_for()
        if make.startswith("sb."):
            View(area)
        lab.run(f"out.clear_output(); {close}; del ui")
        area.locator("canvas").wait_for(state="detached")

    grown = growth(lab, work, WIDGETS)
    lab.clear()
    return grown


def row(what, ours, echo):
    def words(grown):
        return "kernel {:+.1f} MB, page {:+.1f} MB".format(*grown).replace("-", "−")

    flat = max(ours) <= FLAT_MB
    return Row(what, words(ours), f"an echo, {words(echo)}", "", f"flat: {FLAT_MB} MB", flat)


def rows():
    explore = "sb.explore(net, method='core')"
    close_echo = "[(w.layout.close(), w.close()) for w in (*ui.children, ui)]"
    with notebook() as lab:
        lab.run(KERNEL)
        yield row(
            f"{STEPS} slider steps, Bitcoin Alpha", sliding(lab, explore), sliding(lab, "echo()")
        )
        yield row(
            f"{WIDGETS} `explore` panels made and closed, Bitcoin Alpha",
            making(lab, explore, "ui.close()"),
            making(lab, "echo()", close_echo),
        )
