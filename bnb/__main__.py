"""The `bnb` command."""

import os
import sys


def main() -> int:
    # This process is ours. Set before NumPy loads, these keep idle threads from spinning.
    for library in "OPENBLAS", "OMP", "MKL":
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    from bnb import cli

    return cli.main()


if __name__ == "__main__":
    sys.exit(main())
