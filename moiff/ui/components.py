"""Streamlit components from folders of plain ES modules, with no build step.

A component takes one script, so the modules are joined when first used. Each keeps its own scope.
They may use these forms, at the start of a line, with no cycles:

    import { a, b as c } from "./other.js";      (any relative path)
    export function / async function / class / const
    export default ...
    export { a, b as c };                        (last in the file, as bundled libraries have it)
"""

import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

_IMPORT = re.compile(r'^import\s*\{([^}]*)\}\s*from\s*"(\.[^"]+)";', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async )?function|class|const) (\w+)", re.MULTILINE)
_DEFAULT = re.compile(r"^export default ", re.MULTILINE)
_EXPORT_LIST = re.compile(r"\bexport\s*\{([^}]*)\};\s*\Z")
_UNSUPPORTED = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)


def join_modules(entry: Path) -> str:
    """One script of `entry` and all it imports, which leaves its exports in `const entry`.

    The script is safe inside the `<script type="module">` of a standalone HTML file.
    """
    scripts: dict[Path, str] = {}
    name = _add_module(entry.resolve(), scripts, importers=())
    script = "\n".join([*scripts.values(), f"const entry = {name};\n"])
    return re.sub(r"<(?=/script|!--)", r"\\x3c", script, flags=re.IGNORECASE)


def join_styles(folder: Path) -> str:
    """All the CSS files of a folder, in the order of their names."""
    return "\n".join(path.read_text(encoding="utf-8") for path in sorted(folder.glob("*.css")))


@cache
def component(
    folder: Path, entry: str = "main.js", *, isolate_styles: bool = True, css: bool = True
) -> Callable[..., Any]:
    """The mounting command of the component whose function is `entry`'s default export."""
    import streamlit as st  # not at the top, as workers and notebooks join modules too

    return st.components.v2.component(
        f"moiff_{folder.name}_{Path(entry).stem}",
        js=join_modules(folder / entry) + "export default entry.default;\n",
        css=(join_styles(folder) or None) if css else None,
        isolate_styles=isolate_styles,
    )


def _add_module(path: Path, scripts: dict[Path, str], importers: tuple[Path, ...]) -> str:
    """Add a module to `scripts` after those it imports; return the name that holds its exports."""
    if path in importers:
        raise ValueError(f"{path.name} imports itself, through {importers[-1].name}")

    def bind(statement: re.Match[str]) -> str:
        imported = (path.parent / statement[2]).resolve()
        name = _add_module(imported, scripts, (*importers, path))
        return f"const {{{statement[1].replace(' as ', ': ')}}} = {name};"

    if path not in scripts:
        body = _scoped(_IMPORT.sub(bind, path.read_text(encoding="utf-8")), path.name)
        scripts[path] = f"// {path.name}\nconst module{len(scripts)} = {body};"
    return f"module{list(scripts).index(path)}"


def _scoped(source: str, file_name: str) -> str:
    """An expression that runs a module and gives its exports."""
    exports = [name for _, name in _EXPORT.findall(source)]
    source = _EXPORT.sub(r"\1 \2", source)
    if listed := _EXPORT_LIST.search(source):
        exports.append(re.sub(r"([\w$]+) as (\w+)", r"\2: \1", listed[1].strip()))
        source = source[: listed.start()]
    source, has_default = _DEFAULT.subn("const defaultExport = ", source)
    if has_default:
        exports.append("default: defaultExport")
    if statement := _UNSUPPORTED.search(source):
        raise ValueError(f"{file_name} has a statement that cannot be joined: {statement[0]}")
    return f"(() => {{\n{source}\nreturn {{ {', '.join(exports)} }};\n}})()"
