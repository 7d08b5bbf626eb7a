"""What a result says of a release that its steward has withdrawn."""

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
