"""The renewal study: how much to renew, at what cost and risk, and which assets first."""
