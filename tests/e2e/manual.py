"""Reads the manual's pages, and runs the commands that they show."""

import contextlib
import os
import re
import shlex
import signal
import subprocess

from station import LCDQC, SOURCE

PAGES = {path.name: path for path in [SOURCE / "README.md", *sorted(SOURCE.glob("docs/*.md"))]}

# These build, test, or change the computer. CI itself and the package's tests do that.
NOT_RUN = re.compile(r"(\w+=\S+ )*(\w+=\$\()?"
                     r"(scripts/|packaging/|\.ci/|(sudo|npm|cmake|git|journalctl) )")


def stand_in(settings):
    """Nobody is at the terminal, so the simulated inspector stands in for the reader.

    The settings reach lcdqc alone: a preloaded sanitizer would find the shell's own leaks.
    """
    command = ["env", *(f"{name}={value}" for name, value in settings.items()), LCDQC]
    return f"""#!/bin/bash
[[ $* =~ ^(run|reliability\\ (baseline|final))\\  ]] && set -- "$@" --unattended
exec {shlex.join(command)} "$@"
"""


def text_of(page):
    return PAGES[page].read_text("utf-8")


def blocks(page, language):
    return re.findall(rf"^ *```{language}\n(.*?)^ *```", text_of(page), re.S | re.M)


def prose(page):
    return re.sub(r"^ *```.*?^ *```", "", text_of(page), flags=re.S | re.M)


def shell_lines(page):
    joined = "".join(blocks(page, "sh")).replace("\\\n", " ")
    return [line.strip() for line in joined.splitlines() if line.strip()]


def runnable_lines(page):
    return [line for line in shell_lines(page) if not NOT_RUN.match(line)]


def script_of(lines):
    """Each must exit with 0, unless its comment says "exits N". A server's --port is waited for."""
    script = []
    for line in lines:
        status = re.search(r"#.*exits (\d)", line)
        script += [line, f"[[ $? == {status[1] if status else 0} ]] || "
                         f"{{ echo FAILED: {shlex.quote(line)}; exit 1; }}"]
        if line.endswith("&"):
            port = re.search(r"--port (\d+)", line)[1]
            script.append(f"until : 2>/dev/null >/dev/tcp/127.0.0.1/{port}; do sleep 0.05; done")
    return "\n".join(script)


def follow(case, page, replacements=(), lcdqc_settings=None):
    """Types the page's commands into one shell, in what looks like the source tree."""
    program = case.write("build/lcdqc", stand_in(lcdqc_settings or {}))
    program.chmod(0o755)
    (case.folder / "docs").symlink_to(SOURCE / "docs")
    case.data.mkdir(exist_ok=True)
    for shipped in ("fixtures", "mes"):
        (case.folder / "data" / shipped).symlink_to(SOURCE / "data" / shipped)
    lines = runnable_lines(page)
    for old, new in replacements:
        case.assertIn(old, "\n".join(lines))
        lines = [line.replace(old, str(new)) for line in lines]
    settings = {"PATH": f"{program.parent}:{os.environ['PATH']}", "HOME": str(case.folder),
                "LCDQC_DATA": str(case.data), "no_proxy": "*"}
    with open(case.folder / "transcript", "w+", encoding="utf-8") as transcript:
        shell = subprocess.Popen(["bash", "-c", script_of(lines)], cwd=case.folder,
                                 env={**os.environ, **settings},
                                 stdin=subprocess.DEVNULL, stdout=transcript,
                                 stderr=subprocess.STDOUT, start_new_session=True)
        try:
            status = shell.wait(300)
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(shell.pid, signal.SIGKILL)
        transcript.seek(0)
        said = transcript.read()
    case.assertEqual(status, 0, said[-2000:])
    return said
