"""The cached steps of one build: which were reused, and why the others were not."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from resdoc.workflow.cache import Cache, Key
from resdoc.workflow.progress import Listener


@dataclass(frozen=True)
class Steps:
    """`before` and `now` hold each step's dependencies in the last build and in this one."""

    cache: Cache
    listener: Listener
    before: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    now: dict[str, Mapping[str, str]] = field(default_factory=dict)

    def reuse(self, name: str, key: Key) -> bool:
        self.now[key.task] = key.parts
        if self.cache.get(key) is None:
            return False
        self.listener.finished(name, "reused")
        return True

    def done(self, name: str, key: Key, outcome: str) -> None:
        self.listener.finished(name, f"{outcome} ({self._why(key)})")

    def _why(self, key: Key) -> str:
        if not isinstance(before := self.before.get(key.task), Mapping):
            return "not built here before"
        changed = [
            part for part in {**before, **key.parts} if before.get(part) != key.parts.get(part)
        ]
        return f"changed: {', '.join(changed)}" if changed else "no longer in the cache"
