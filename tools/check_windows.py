"""`make windows-check`: runs tests/windows on a Windows Python under Wine.

It needs micromamba, and Debian's wine, wine64 and binutils-mingw-w64-x86-64. What it sets up
stays in build/windows for the next time. Its arguments go to pytest. Wine is not Windows: on a
real one, run `pytest tests/windows`.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from tools.checkout import ROOT, copy_without_symlinks

FOLDER = ROOT / "build" / "windows"
PYTHON = FOLDER / "python"
PACKAGES = PYTHON / "Lib" / "site-packages"
CLONE = FOLDER / "clone"
MADE_ON_LINUX = FOLDER / "made-on-linux"
PYTHON_VERSION = "3.11"
PROGRAMS = ("micromamba", "wine", "wineserver", "x86_64-w64-mingw32-as", "x86_64-w64-mingw32-ld")
WINE = {
    "WINEPREFIX": str(FOLDER / "wine"),
    "WINEDEBUG": "-all",
    # Microsoft's own C runtime, and no offer to download .NET or a browser.
    "WINEDLLOVERRIDES": "ucrtbase=n,b;mscoree,mshtml=",
    "LC_ALL": "C.UTF-8",  # for umlauts in file names
}
# Windows's clock ticks 64 times a second, and Wine's far more often. Dask reads the clock until it
# has seen the same time five times, which under Wine would never end.
COARSE_CLOCK = """\
import functools, time
time.time = functools.partial(lambda now: now() * 64 // 1 / 64, time.time)
"""
LONGEST_TEST_S = 900


def run(*words: str | Path, **options: object) -> None:
    subprocess.run(words, check=True, **options)


def install_python() -> None:
    platform = ["--platform", "win-64", "--override-channels", "--channel", "conda-forge"]
    run("micromamba", "create", "-qy", "--prefix", PYTHON, *platform, f"python={PYTHON_VERSION}")
    # Extensions in Rust take random bytes from ProcessPrng, which Wine 8 has under an older name.
    exports, empty = FOLDER / "bcryptprimitives.def", FOLDER / "empty.o"
    exports.write_text("EXPORTS\nProcessPrng=advapi32.SystemFunction036\n", encoding="ascii")
    run("x86_64-w64-mingw32-as", "-o", empty, input=b"")
    library = PYTHON / "bcryptprimitives.dll"
    run("x86_64-w64-mingw32-ld", "--shared", "-e", "0", "-o", library, empty, exports)


def install_kenndaten() -> None:
    shutil.rmtree(CLONE, ignore_errors=True)
    copy_without_symlinks(CLONE)
    install = [sys.executable, "-m", "uv", "--quiet", "pip", "install", "--compile-bytecode"]
    install += ["--python", sys.executable, "--python-version", PYTHON_VERSION]
    install += ["--python-platform", "x86_64-pc-windows-msvc", "-c", ROOT / "constraints.txt"]
    install += ["--target", PACKAGES, "--reinstall-package", "kenndaten"]
    run(*install, f"{CLONE}[dask]", "pytest", "hypothesis")
    shutil.rmtree(CLONE / "build", ignore_errors=True)
    (PACKAGES / "sitecustomize.py").write_text(COARSE_CLOCK, encoding="ascii")


def main() -> None:
    if missing := [name for name in PROGRAMS if not shutil.which(name)]:
        sys.exit(f"Not on the PATH: {', '.join(missing)}.\n\n{__doc__}")
    FOLDER.mkdir(parents=True, exist_ok=True)
    if not (PYTHON / "bcryptprimitives.dll").exists():
        install_python()
    install_kenndaten()
    shutil.rmtree(MADE_ON_LINUX, ignore_errors=True)
    run(sys.executable, "-m", "kenndaten", "demo", MADE_ON_LINUX, stdout=subprocess.DEVNULL)

    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"} | WINE
    environment["WINEPATH"] = f"Z:{PYTHON / 'Library' / 'bin'}"  # SQLite and OpenSSL
    environment["MADE_ON_LINUX"] = f"Z:{MADE_ON_LINUX}"
    pytest = ["wine", PYTHON / "python.exe", "-m", "pytest", "-v", "tests/windows", *sys.argv[1:]]
    pytest += ["-o", f"faulthandler_timeout={LONGEST_TEST_S}"]
    pytest += ["-o", "faulthandler_exit_on_timeout=true"]
    try:
        run("wine", "winecfg", "-v", "win10", env=environment)
        # Python under Wine does not start if a standard stream is a file, so it gets pipes.
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        with subprocess.Popen(pytest, cwd=CLONE, env=environment, **pipes) as tests:
            while output := tests.stdout.read1():
                sys.stdout.buffer.write(output)
                sys.stdout.flush()
    finally:
        subprocess.run(["wineserver", "--kill"], env=environment, check=False)  # this prefix's only
    sys.exit(tests.returncode)


if __name__ == "__main__":
    main()
