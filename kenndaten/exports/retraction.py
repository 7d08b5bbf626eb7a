"""What a result says of a release that its steward has withdrawn."""

from kenndaten.releases.reader import Release


def retraction_notices(release: Release) -> list[str]:
    if (reason := release.retraction) is None:
        return []
    return [f"Release {release.version} was retracted: {reason.rstrip('.')}. Use one that stands."]
