"""`moiff import`: fronts from another tool, as one more column of a study."""

from pathlib import Path
from typing import Annotated

import typer

from moiff import limits, text_files
from moiff.cli.run import errors, find_problem
from moiff.studies.imports import importing_files, remove_import
from moiff.studies.integrity import check_whole
from moiff.studies.names import imported_label, instance_title, problem_label
from moiff.studies.store import Study
from moiff.workers import Work


def command(
    file: Annotated[Path, typer.Argument(help="A study's file.")],
    name: Annotated[str, typer.Option(help="The column's name, such as pymoo.")],
    fronts: Annotated[
        list[Path] | None, typer.Argument(help="A file of several runs, or a file for each run.")
    ] = None,
    problem: Annotated[
        str | None, typer.Option(help="Which of the study's problems they solve.")
    ] = None,
    n_obj: Annotated[int | None, typer.Option("-m", "--objectives", help="At which M.")] = None,
    remove: Annotated[bool, typer.Option("--remove", help="Take the column out again.")] = False,
) -> None:
    """Add fronts from another tool to a study, where they are scored and tested like its runs."""
    study = Study(file)
    check_whole(study)
    if remove:
        if fronts or problem or n_obj:
            raise ValueError("--remove takes out a whole column, so give only --name with it")
        print(f"Removed {remove_import(study, name):,} runs of {imported_label(name)}.")
        return
    if not fronts:
        raise ValueError("name the files of the fronts after the study's")
    instance = _find_instance(study, problem, n_obj)
    files = ((path.name, text_files.read_bytes(path, limits.MAX_FRONT_BYTES)) for path in fronts)
    summary, remarks = Work(importing_files, study, name, *instance, files, key=file).here()
    for remark in remarks:
        errors.print(remark)
    print(f"{summary} For the tables: moiff report {file}")


def _find_instance(study: Study, problem: str | None, n_obj: int | None) -> tuple[str, int]:
    """What is not given may be left out only if the study has one choice."""
    held = study.query("SELECT problem, n_obj FROM instances")
    found = [each for each in held if n_obj in (None, each[1])]
    if problem is not None:
        is_file = Path(problem).suffix.lower() == ".toml"
        label = problem_label(find_problem(problem, None)) if is_file else problem
        alike = [each for each in found if each[0].lower() == label.lower()]
        found = [each for each in alike if each[0] == label] or alike
    if len(found) != 1:
        listed = "; ".join(instance_title(*each) for each in held)
        raise ValueError(f"choose one of the study's instances with --problem and -m: {listed}")
    return found[0]
