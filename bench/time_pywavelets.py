"""time_pywavelets.py IMAGE: seconds for PyWavelets' 9/7, forward and inverse, and its version."""
import sys
import time
from typing import Any

import numpy as np
import pywt
from PIL import Image

LEVELS = 3
# bench/support.c times our side by the same rule.
FEWEST_CALLS = 5
SHORTEST_TRIAL = 0.5


def round_trip(samples: Any) -> Any:
    bands = pywt.wavedec2(samples, "bior4.4", mode="reflect", level=LEVELS)
    return pywt.waverec2(bands, "bior4.4", mode="reflect")


def main(path: str) -> None:
    samples = np.asarray(Image.open(path), dtype=np.float32)
    times: list[float] = []
    while len(times) < FEWEST_CALLS or sum(times) < SHORTEST_TRIAL:
        start = time.perf_counter()
        restored = round_trip(samples)
        times.append(time.perf_counter() - start)
    if restored.dtype != np.float32 or not np.allclose(restored, samples, atol=0.01):
        sys.exit("PyWavelets did not restore the image in float32")
    print(f"{min(times):.9f} {pywt.__version__}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
