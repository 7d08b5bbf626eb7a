import os

import loky
import pytest

from kenndaten.side_work import side_processes, started_aside


@pytest.mark.skipif(loky.cpu_count() < 2, reason="one core has no side")
def test_work_is_done_aside_and_here_once_a_worker_has_died():
    here = os.getpid()

    def dying_aside():
        return "done here" if os.getpid() == here else os._exit(1)

    with side_processes([]) as aside:
        assert started_aside(aside, os.getpid)() != here
        with pytest.raises(ValueError, match="invalid literal"):
            started_aside(aside, int, "x")()
        assert started_aside(aside, dying_aside)() == "done here"
        assert started_aside(aside, os.getpid)() == here
