"""The algorithms' colours, as viewers without red or green cones see them."""

from itertools import combinations

import numpy as np
import pytest

from moiff.algorithms import ALGORITHMS
from moiff.ui.theme import FORK_STYLE, PIN_STYLES, STYLES, style_of

# Machado, Oliveira and Fernandes (2009), at full severity, in linear RGB.
VISION = {
    "protanopia": [[0.1523, 1.0526, -0.2049], [0.1145, 0.7863, 0.0992], [-0.0039, -0.0481, 1.052]],
    "deuteranopia": [[0.3673, 0.8606, -0.228], [0.2801, 0.6725, 0.0474], [-0.0118, 0.0429, 0.9689]],
    "usual": np.eye(3),
}
# To CIE XYZ, with white at (1, 1, 1).
XYZ = np.array([[0.4339, 0.3762, 0.1899], [0.2126, 0.7152, 0.0722], [0.0177, 0.1095, 0.8728]])


def lab(color, vision):
    rgb = np.array(list(bytes.fromhex(color[1:]))) / 255
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    x, y, z = np.cbrt(XYZ @ np.clip(np.array(VISION[vision]) @ linear, 0, 1))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("vision", VISION)
def test_no_two_styles_share_a_colour(vision):
    colors = [style.color for style in [*STYLES.values(), FORK_STYLE, *PIN_STYLES]]
    for one, other in combinations(colors, 2):
        assert np.linalg.norm(lab(one, vision) - lab(other, vision)) > 10, (one, other)


def test_every_algorithm_has_a_look_of_its_own():
    assert len({style_of(name) for name in ALGORITHMS}) == len(ALGORITHMS)
