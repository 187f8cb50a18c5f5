"""Every example by name: the filed ones, and those that the methods bring."""

from dataclasses import replace

from bnb.errors import InputError, quoted
from bnb.instances.examples import FILED
from bnb.instances.instance import Instance
from bnb.methods.catalogue import METHODS

EXAMPLES = dict(FILED)
for method in METHODS.values():
    own = replace(method.example, settings={"method": method.name})
    EXAMPLES.setdefault(own.name, own)
FIRST = next(iter(EXAMPLES))


def example(name: str) -> Instance:
    """A built-in instance.

    >>> example("little").n
    6
    """
    if name not in EXAMPLES:
        raise InputError(f"There is no example {quoted(name)}. There are: {', '.join(EXAMPLES)}.")
    return EXAMPLES[name].instance
