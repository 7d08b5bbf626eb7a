"""The parameters that several flows share. Prefect draws its forms from them."""

from pathlib import Path
from typing import Annotated

from pydantic import Field

from kenndaten.workspace.years import FIRST_YEAR, LAST_YEAR

Year = Annotated[int, Field(ge=FIRST_YEAR, le=LAST_YEAR)]
Replace = Annotated[
    bool,
    Field(
        description="Also accept deliveries that remove over half of the stored data, or that "
        "leave stored events without their network or inventory."
    ),
]
WorkspaceFolder = Annotated[
    Path | None, Field(description="Leave this blank, unless you mean another workspace's folder.")
]
