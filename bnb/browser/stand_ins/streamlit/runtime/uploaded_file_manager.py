"""A file that the visitor chose. It never leaves their browser."""

from dataclasses import dataclass


@dataclass(frozen=True)
class UploadedFile:
    name: str
    content: bytes

    def getvalue(self) -> bytes:
        return self.content
