"""Reads a .get file and multiplies its frames by one 1,024 x 208 matrix.

Usage: frames_product.py FILE float64|float32
"""

import sys

import numpy as np


def main(path: str, precision: str) -> None:
    frames = np.fromfile(path, dtype="<f4").reshape(-1, 256)[:, :208].astype(precision)
    matrix = np.random.default_rng(0).standard_normal((1024, 208)).astype(precision)
    print((frames @ matrix.T).shape)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2])
