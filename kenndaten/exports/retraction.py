"""The notice that a result shows if its release was retracted."""

from kenndaten.messages import Message
from kenndaten.releases.reader import Release


def retraction_notices(release: Release) -> list[str]:
    if (reason := release.retraction) is None:
        return []
    return [
        Message(
            "Release %(version)s was retracted: %(reason)s. Use a release that is still valid.",
            version=release.version,
            reason=reason.rstrip("."),
        )
    ]
