"""Leads from a row back to the delivery, sheet and header that it came from."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.reading.result import Block
from kenndaten.workspace.consignment import Consignment


class Origins:
    """Deliveries are numbered as the consignment lists them: the inbox's come first."""

    def __init__(self, consignment: Consignment, blocks: Sequence[Block]) -> None:
        self.deliveries = consignment.deliveries
        self.blocks = blocks
        self.fresh_count = len(consignment.fresh)
        numbers = {
            (consignment.paths[delivery.file], delivery.file.name): number
            for number, delivery in enumerate(self.deliveries)
        }
        self.delivery_of_block = np.array(
            [numbers[block.source.path, block.source.name] for block in blocks], dtype=np.int32
        )
        # A sheet has the number of its first block.
        firsts: dict[tuple[int, str], int] = {}
        places = enumerate(zip(self.delivery_of_block.tolist(), blocks, strict=True))
        self.sheet_of_block = np.array(
            [firsts.setdefault((delivery, b.sheet), n) for n, (delivery, b) in places], np.int32
        )

    def is_fresh(self, delivery: Any) -> Any:
        """For one number or an array of them."""
        return delivery < self.fresh_count

    def name(self, delivery: int) -> str:
        file = self.deliveries[delivery].file
        return file.name if self.is_fresh(delivery) else f"{file.name} (archived {file.sha256[:8]})"

    def sheet_name(self, block: int) -> str:
        sheet = self.blocks[block].sheet
        return self.name(self.delivery_of_block[block]) + (f", sheet {sheet}" if sheet else "")

    def place(self, block: int, row: int) -> str:
        return f"{self.sheet_name(block)}, row {row}"

    def sources(self) -> pd.DataFrame:
        lines = [
            (number, b.source.name, b.sheet, b.layout, self.deliveries[delivery].file.sha256)
            for number, (b, delivery) in enumerate(
                zip(self.blocks, self.delivery_of_block, strict=True)
            )
        ]
        return pd.DataFrame(lines, columns=["source", "file", "sheet", "layout", "sha256"])
