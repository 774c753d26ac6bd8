"""OpenCV's normalised cross-correlation, which searches translations alone."""

from collections.abc import Callable

import cv2


def match_template(template_path: str, image_path: str) -> Callable[[], float]:
    template = cv2.imread(template_path, cv2.IMREAD_GRAYSCALE)
    image = cv2.imread(image_path, cv2.IMREAD_GRAYSCALE)

    def work() -> float:
        x, y = cv2.minMaxLoc(cv2.matchTemplate(image, template, cv2.TM_CCOEFF_NORMED))[3]
        return float(x + 10_000 * y)

    return work
