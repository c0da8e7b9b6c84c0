"""Running the lessons' JavaScript in Node."""

import json
from pathlib import Path

import numpy as np

from moiff.ui import learn
from tests.ui.player.in_node import node

FOLDER = Path(learn.__file__).parent


def js(expression, modules=("kit/formulas.js",), **values):
    """The value of an expression over the modules' exports and the named values."""
    lines = [
        f'Object.assign(globalThis, await import("{(FOLDER / module).resolve().as_uri()}"));'
        for module in modules
    ]
    lines += [
        f"const {name} = {json.dumps(value, default=np.ndarray.tolist)};"
        for name, value in values.items()
    ]
    lines.append(f"console.log(JSON.stringify({expression}));")
    return json.loads(node("--input-type=module", script="\n".join(lines)))
