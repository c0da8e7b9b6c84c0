"""The `moiff` command. Each module here that defines `command` is the subcommand of its name.

Results go to standard output and progress to standard error.
"""

import sys

from moiff.cli.terminal import INTERRUPTED, ending_on_ctrl_c, spell_for_any_encoding, was_ctrl_c

USER_MISTAKE = 2


def main(arguments: list[str] | None = None) -> None:
    """Run a command. A user's mistake is one line and exit status 2."""
    spell_for_any_encoding()
    try:
        with ending_on_ctrl_c():
            from moiff.cli.commands import build, run_command

            commands = build()
        status = run_command(commands, arguments)
    except (Exception, KeyboardInterrupt) as error:
        if was_ctrl_c(error):
            status = INTERRUPTED
        elif isinstance(error, ValueError | OSError):
            print("moiff:", *str(error).split(), file=sys.stderr)
            status = USER_MISTAKE
        else:
            raise
    sys.exit(status)
