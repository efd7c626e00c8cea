"""What the tests share besides fixtures."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def quick_training(precision=0.03, iterations=3, points=5000):
    """Flags that train and integrate in a moment."""
    keys = {"iterations": iterations, "points": points, "precision": precision}
    return [f"--set=integration.{key}={value}" for key, value in keys.items()]
