"""Find Chromium and start it. Run as a script, this installs it if there is none."""

import os
import shutil
import subprocess
import sys

_QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


def find():
    """The system's browser, or None for the one that Playwright installs."""
    names = ["chromium", "chromium-browser", "google-chrome"]
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


def launch(playwright, *flags):
    return playwright.chromium.launch(executable_path=find(), args=[*_QUIET, *flags])


def install():
    if not find() and shutil.which("apt-get") and os.geteuid() == 0:
        packages = "chromium fonts-dejavu-core"
        command = f"apt-get update -qq && apt-get install -y -qq {packages}"
        subprocess.run(command, shell=True, env=os.environ | {"DEBIAN_FRONTEND": "noninteractive"})
    if not find():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)


if __name__ == "__main__":
    install()
