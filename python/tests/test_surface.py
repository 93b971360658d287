"""Holds the public names to surface.txt, which may only grow."""

import dataclasses
import inspect
from collections.abc import Iterator
from pathlib import Path

import leadwise


def facts(name: str, value: object) -> Iterator[str]:
    if inspect.isfunction(value):
        for position, parameter in enumerate(inspect.signature(value).parameters.values()):
            place = "by name" if parameter.kind == parameter.KEYWORD_ONLY else f"at {position}"
            default = "" if parameter.default is parameter.empty else f", default {parameter.default!r}"
            yield f"{name} takes {parameter.name} {place}{default}"
        return
    yield f"{name} is a {value.__base__.__name__}"
    if dataclasses.is_dataclass(value):
        yield from (f"{name}.{field.name}" for field in dataclasses.fields(value))
    for method, function in vars(value).items():
        if not method.startswith("_"):
            yield from facts(f"{name}.{method}", function)


def test_the_surface_is_the_recorded_one() -> None:
    public = [name for name in dir(leadwise) if not name.startswith("_")]
    assert public == leadwise.__all__
    current = {fact for name in public for fact in facts(name, getattr(leadwise, name))}
    assert current == set(Path(__file__).with_name("surface.txt").read_text().splitlines())
