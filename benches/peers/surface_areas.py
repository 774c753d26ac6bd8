"""Scoring labels by area with DeepMind's surface-distance package, once they are loaded."""

from concurrent.futures import ProcessPoolExecutor

import numpy as np
import surface_distance

from segmentations import Volume, crops, load
from work import CORES, Work


def one_label(truth: Volume, prediction: Volume, spacing: Volume) -> list[float]:
    found = surface_distance.compute_surface_distances(truth, prediction, spacing)
    distances = np.concatenate([found["distances_gt_to_pred"], found["distances_pred_to_gt"]])
    areas = np.concatenate([found["surfel_areas_gt"], found["surfel_areas_pred"]])
    hd95 = surface_distance.compute_robust_hausdorff(found, 95)
    return [distances.max(), hd95, float(np.average(distances, weights=areas))]


def plain(path_a: str, path_b: str) -> Work:
    (truth, spacing), (prediction, _) = load(path_a), load(path_b)
    labels = list(crops(truth, prediction))
    return lambda: [
        number
        for label in labels
        for number in one_label(truth == label, prediction == label, spacing)
    ]


def cropped(path_a: str, path_b: str) -> Work:
    """The package sorts in Python and keeps the GIL, so the labels go to processes."""
    (truth, spacing), (prediction, _) = load(path_a), load(path_b)
    processes = ProcessPoolExecutor(CORES)
    # Starting them is not timed.
    speck = np.ones((1,) * truth.ndim, dtype=bool)
    list(processes.map(one_label, *([each] * CORES for each in (speck, speck, spacing))))

    def work() -> list[float]:
        boxes = crops(truth, prediction)
        # The largest go first, so that no core is left with one at the end.
        order = sorted(boxes, key=lambda label: -truth[boxes[label]].size)
        jobs = {
            label: processes.submit(
                one_label, truth[boxes[label]] == label, prediction[boxes[label]] == label, spacing
            )
            for label in order
        }
        return [number for label in boxes for number in jobs[label].result()]

    return work
