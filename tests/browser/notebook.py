"""One open notebook with a real kernel, driven as a user would drive it."""

import ast
import time
import uuid

import nbformat

_PANEL = "window.jupyterapp.shell.currentWidget"

_EXECUTE = f"""async ([code, expression]) => {{
  const kernel = {_PANEL}.sessionContext.session.kernel;
  const request = {{ code, user_expressions: {{ value: expression }}, stop_on_error: false }};
  return (await kernel.requestExecute(request).done).content;
}}"""

_RUN_CELL = f"""async (code) => {{
  const notebook = {_PANEL}.content;
  notebook.activeCellIndex = notebook.widgets.length - 1;
  notebook.activeCell.model.sharedModel.setSource(code);
  window.cellStarted = performance.now();
  await window.jupyterapp.commands.execute("notebook:run-cell-and-insert-below");
  const outputs = notebook.widgets.at(-2).model.outputs.toJSON();
  return outputs.filter((output) => output.output_type === "error");
}}"""


def write_notebook(path, *sources):
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), path)


class Notebook:
    def __init__(self, page, server, route="lab/workspaces/{name}/tree"):
        self.page = page
        name = f"n{uuid.uuid4().hex[:8]}"
        self.path = server.folder / f"{name}.ipynb"
        write_notebook(self.path, "")
        page.goto(f"{server.url}/{route.format(name=name)}/{name}.ipynb?token={server.token}")
        self.wait_for_kernel()
        if route.startswith("lab"):
            page.evaluate("window.jupyterapp.shell.collapseLeft()")
        self.run("import sbwidget as sb")

    def wait_for_kernel(self):
        kernel = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
        self.page.wait_for_function(f"{kernel}?.connectionStatus === 'connected'", timeout=90_000)
        self.page.evaluate(f"{kernel}.info.then(() => window.jupyterapp.restored).then(() => 0)")

    def cell(self, code):
        """Run code in a new cell, and give the cell's output area."""
        errors = self.page.evaluate(_RUN_CELL, code)
        assert not errors, "\n".join(errors[0]["traceback"])
        cells = self.page.locator(".jp-Notebook .jp-Cell")
        return cells.nth(cells.count() - 2).locator(".jp-OutputArea")

    def run(self, code, expression="None"):
        """Run code out of sight, and give the value of an expression whose repr is a literal."""
        reply = self.page.evaluate(_EXECUTE, [code, f"repr(({expression}))"])
        assert reply["status"] == "ok", "\n".join(reply["traceback"])
        value = reply["user_expressions"]["value"]
        assert value["status"] == "ok", "\n".join(value["traceback"])
        return ast.literal_eval(ast.literal_eval(value["data"]["text/plain"]))

    def value(self, expression):
        return self.run("", expression)

    def until(self, expression, expected=True, seconds=30):
        """Widget messages and cells are not served in one order, so Python's state is polled."""
        deadline = time.monotonic() + seconds
        while (found := self.value(expression)) != expected and time.monotonic() < deadline:
            self.page.wait_for_timeout(40)
        assert found == expected, f"{expression} is {found!r}"

    def command(self, name):
        self.page.evaluate("(name) => window.jupyterapp.commands.execute(name).then(() => 0)", name)

    def clear(self):
        """Close every widget and leave one empty cell."""
        self.command("notebook:select-all")
        self.command("notebook:delete-cell")
        self.page.wait_for_function(f"{_PANEL}.content.widgets.length === 1")
        # A slider's last value may still be on its way, and would find its widget closed.
        self.page.wait_for_timeout(200)
        self.run("import ipywidgets; ipywidgets.Widget.close_all()")

    def shut_down(self):
        self.page.evaluate(f"{_PANEL}.sessionContext.shutdown()")
