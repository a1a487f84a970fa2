// anywidget imports `_esm` once per widget, and a page never frees a module. So `_esm` is this
// stub, and the real script is imported once however many widgets come and go.
import type { Host } from "./model";

type Module = { render(host: Host<object>): () => void };

const page = globalThis as { sbwidgetModules?: Map<string, Promise<Module>> };

function load(script: string): Promise<Module> {
  page.sbwidgetModules ??= new Map();
  let module = page.sbwidgetModules.get(script);
  if (!module) {
    const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    module = import(url).finally(() => URL.revokeObjectURL(url));
    page.sbwidgetModules.set(script, module);
  }
  return module;
}

export default {
  async render(host: Host<{ _script: string }>) {
    return (await load(host.model.get("_script"))).render(host);
  },
};
