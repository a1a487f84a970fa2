"""Whether kernel and page memory stay flat under long use."""

from benchmarks.harness import Row
from benchmarks.lab import notebook, slide
from tests.browser.view import View

STEPS, WIDGETS = 500, 100
# Of growth that still counts as flat; one Bitcoin Alpha state kept per round would be far more.
FLAT_MB = 5

KERNEL = """
import ctypes, gc, psutil
from IPython.display import display

def resident():
    gc.collect()
    # glibc keeps a few megabytes that are free, more or fewer by chance.
    getattr(ctypes.CDLL(None), "malloc_trim", int)(0)
    return psutil.Process().memory_info().rss

def bare():
    "As many plain ipywidgets as explore shows for this network, around an echo."
    menus = [ipywidgets.Dropdown(options=range(size)) for size in (7, 2, 3, 8)]
    others = ["FloatSlider"] * 2 + ["Button"] * 3 + ["Checkbox"]
    controls = menus + [getattr(ipywidgets, name)() for name in others]
    return ipywidgets.VBox([*(ipywidgets.HBox(controls[i::3]) for i in range(3)), Echo()])

def close(widget):
    parts = [widget.layout, *([widget.style] if widget.has_trait("style") else [])]
    for child in getattr(widget, "children", ()):
        close(child)
    for each in widget, *parts:
        each.close()

net = sb.datasets.load("bitcoin_alpha")
"""


def megabytes(lab):
    lab.page.wait_for_timeout(1000)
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
    return growth(lab, lambda turn: slide(area, (turn % 100 + 1) / 100, settle=False), STEPS)


def making(lab, make):
    is_ours = make.startswith("sb.")
    close = "ui.close()" if is_ours else "close(ui)"
    area = lab.cell("out = ipywidgets.Output(); out")

    def work(_):
        lab.run(f"ui = {make}\nwith out: display(ui)")
        area.locator("canvas").wait_for()
        if is_ours:
            View(area)
        lab.run(f"out.clear_output(); {close}; del ui")
        area.locator("canvas").wait_for(state="detached")

    return growth(lab, work, WIDGETS)


def row(what, ours, baseline, theirs):
    def words(grown):
        return "kernel {:+.1f} MB, page {:+.1f} MB".format(*grown).replace("-", "−")

    flat = max(ours) <= FLAT_MB
    return Row(what, words(ours), f"{baseline}, {words(theirs)}", "", f"flat: {FLAT_MB} MB", flat)


def rows():
    widget, explore = (f"sb.{name}(net, method='core')" for name in ("BalanceWidget", "explore"))
    cases = [
        (f"{STEPS} slider steps", sliding, explore, "an echo", "echo()"),
        (f"{WIDGETS} `BalanceWidget`s made and closed", making, widget, "an echo", "Echo()"),
        (f"{WIDGETS} `explore` panels made and closed", making, explore, "its controls", "bare()"),
    ]
    for what, measure, ours, baseline, theirs in cases:
        grown = []
        for make in ours, theirs:
            with notebook() as lab:
                lab.run(KERNEL)
                grown.append(measure(lab, make))
        yield row(f"{what}, Bitcoin Alpha", grown[0], baseline, grown[1])
