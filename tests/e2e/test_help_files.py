"""The man page and the bash completion, which are both made from the program's help."""

import os
import re
import subprocess

from station import GFC_B, GFC_P, LCDQC, SOURCE, StationTest

COMPLETE = """
source /usr/share/bash-completion/bash_completion
source "$1"
while IFS= read -r COMP_LINE; do
    # As readline splits them: at spaces, and on both sides of "=".
    read -ra COMP_WORDS <<<"${COMP_LINE//=/ = }"
    [[ $COMP_LINE != *" " ]] || COMP_WORDS+=("")
    COMP_CWORD=$((${#COMP_WORDS[@]} - 1)) COMP_POINT=${#COMP_LINE} COMPREPLY=()
    _lcdqc </dev/null
    echo "${COMPREPLY[*]}"
done
"""


def output_of(*command, **more):
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8", **more)


def options_by_command():
    """The commands come from their table, so that one which the help hides or garbles is missed."""
    table = (SOURCE / "station/cli/dispatch.c").read_text("utf-8")
    commands = re.findall(r'^    {"([^"]+)", "', table, re.MULTILINE)
    assert {"demo", "lot open"} <= set(commands), commands
    return {command: set(re.findall(r"^  (?:-., )?(--[\w-]+)",
                                    output_of(LCDQC, *command.split(), "--help").stdout,
                                    re.MULTILINE))
            for command in commands}


class ManPageTest(StationTest):
    def test_it_has_each_command_with_its_options_and_groff_finds_no_fault(self):
        page = self.folder / "lcdqc.1"
        output_of(SOURCE / "packaging/make-man-page", page, LCDQC)
        shown = output_of("man", "--warnings", "--local-file", page,
                          env={**os.environ, "LC_ALL": "C.UTF-8", "MANWIDTH": "80"})
        self.assertEqual(shown.stderr, "")
        self.assertNotRegex(shown.stdout, "@[A-Z]+@")
        sections = re.split(r"^   lcdqc ", shown.stdout, flags=re.MULTILINE)[1:]
        commands = options_by_command()
        self.assertEqual(len(sections), len(commands))
        for (command, options), section in zip(commands.items(), sections):
            self.assertRegex(section, rf"^{command}\s")
            self.assertLessEqual(options - {"--help", "--json", "--data"},
                                 set(re.findall(r"--[\w-]+", section)), command)
        self.assertRegex(shown.stdout, r"open-row:N\s+a row of dots")


class CompletionTest(StationTest):
    def complete(self, *lines):
        done = output_of("bash", "-c", COMPLETE, "bash", SOURCE / "packaging/lcdqc.bash",
                         input="".join(f"{LCDQC} {line}\n" for line in lines), cwd=self.folder,
                         env={**os.environ, "LCDQC_DATA": str(self.data)})
        return [set(offers.split()) for offers in done.stdout.splitlines()]

    def test_each_command_and_each_of_its_options(self):
        commands = options_by_command()
        self.assertEqual(self.complete(*(f"{command} --" for command in commands)),
                         list(commands.values()))
        self.assertEqual(self.complete(""), [{command.split()[0] for command in commands}])

    def test_words_values_and_operands(self):
        self.write("findings.csv", "")
        self.write("folder/x", "")
        expected = {
            "lot p": {"picks", "pause"},
            "--data lot --json people l": {"list"},
            "run --product GFC": {GFC_B, GFC_P},
            "run --product=GFC": {GFC_B, GFC_P},
            "product show GFC": {GFC_B, GFC_P},
            "run --fixture s": {"sim"},
            "verify --data f": {"folder"},
            "export -o fi": {"findings.csv"},
            "lot import fi": set(),
            "lot import --encoding big5 L1 fi": {"findings.csv"},
            "run --serial f": set(),
            "nonsense ": set(),
        }
        self.assertEqual(dict(zip(expected, self.complete(*expected))), expected)
        self.assertFalse(self.data.exists())
