"""What the Streamlit pages share."""

from pathlib import Path


def app_script() -> Path:
    """Return the app.py of a checkout, or else the copy inside the package."""
    package = Path(__file__).resolve().parents[1]
    return next(
        path for path in (package / "site/app.py", package.parent / "app.py") if path.exists()
    )
