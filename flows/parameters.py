"""The flows' parameter types, from which Prefect draws its form."""

from typing import Annotated

from pydantic import Field

from kenndaten.workspace.years import FIRST_YEAR, LAST_YEAR

Year = Annotated[int, Field(ge=FIRST_YEAR, le=LAST_YEAR)]
