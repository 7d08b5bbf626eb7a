from kenndaten.reading.reader import read_sources
from kenndaten.reading.result import Source
from kenndaten.schemas import load_input_tables


def test_a_file_that_is_split_on_several_threads_keeps_its_order_and_row_numbers(tmp_path):
    path = tmp_path / "large.csv"
    rows = "".join(f'"Nord; Süd";2024;{n};cable;{n}\r\n' for n in range(100_000))
    path.write_bytes(f"operator;year;network;component;amount\r\n{rows}".encode())
    frame = read_sources([Source(path, path.name)], load_input_tables(), []).frames["inventory"]
    assert frame["amount"].tolist() == (frame["row"] - 2).tolist() == list(range(100_000))
    assert set(frame["operator"]) == {"Nord; Süd"}
