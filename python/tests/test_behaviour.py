"""Limits, Ctrl-C, threads and processes. The bounds on time only tell an end from none; benches/python.py measures."""

import itertools
import multiprocessing
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from common import COMMAND, HARD, SQUARE

import borderlocus as bl

ENDLESS = {"n": 4, "length": 40}


def python(program):
    return subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE, text=True)


def test_a_timeout_keeps_what_was_proved():
    with pytest.raises(bl.LimitReached, match="time limit") as raised:
        bl.strata(**HARD, timeout=0.5)
    partial = raised.value.partial
    assert "time limit" in partial.limit
    assert "undecided" in str(partial)


def test_a_memory_limit_keeps_what_was_proved():
    # In a new process, which has no freed memory to use again.
    program = f"""
import borderlocus as bl
try: bl.strata(**{HARD}, max_memory="4M")
except bl.LimitReached as limit: print(limit.partial.limit)
try: bl.specialise("box(4,4,4)", sample=100000, max_memory=30)
except bl.LimitReached as limit: print(limit)
print(bl.check("x^2").length)
"""
    strata, table, after = python(program).communicate(timeout=60)[0].splitlines()
    assert "memory limit" in strata and "memory limit of 30 MB" in table and after == "2"


def test_a_survey_resumes_after_a_limit(tmp_path):
    counts = []
    for _ in range(2):
        with pytest.raises(bl.LimitReached, match="the same command resumes") as raised:
            bl.survey(ci_type=(3, 3, 4), out=tmp_path, equations_only=True, timeout=0.5)
        counts.append(raised.value.partial.totals.records)
    assert 0 < counts[0] < counts[1]


def test_ctrl_c_stops_the_work_and_leaves_the_interpreter_usable():
    program = f"""
import time, borderlocus as bl
try: bl.strata(**{HARD}, progress=lambda line: print(line, flush=True))
except KeyboardInterrupt: print("interrupted")
time.sleep(0.5)
before = time.process_time(); time.sleep(0.5)
print("idle" if time.process_time() - before < 0.1 else "busy", bl.locus("{SQUARE}").fails)
"""
    with python(program) as process:
        assert "million steps" in process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=30)[0].splitlines()[-2:] == ["interrupted", "idle somewhere"]


def test_ctrl_c_ends_the_command():
    with subprocess.Popen([COMMAND, "enumerate", "-n", "4", "--length", "40"], stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=30) == -signal.SIGINT


def test_short_calls_go_on_beside_a_long_one():
    done = threading.Event()

    def stop_when_done(_):
        if done.is_set():
            raise TimeoutError

    with ThreadPoolExecutor(4) as pool:
        long = pool.submit(bl.strata, **HARD, progress=stop_when_done)
        verdicts = list(pool.map(lambda k: bl.specialise(SQUARE, at={"c41": k, "c42": 1}).strict_ci, range(40)))
        assert not long.done()
        done.set()
        assert isinstance(long.exception(), TimeoutError)
    assert verdicts == [k != 1 for k in range(40)]


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(method):
    order_ideals = list(bl.order_ideals(ci_type=(2, 2, 2), up_to_symmetry=True))
    # The parent has threads by now, which a fork leaves behind.
    expected = [bl.locus(order_ideal) for order_ideal in order_ideals]
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map_async(bl.locus, order_ideals).get(60) == expected
        with pytest.raises(bl.InputError, match="not an order ideal"):
            pool.apply_async(bl.locus, ["1,xy"]).get(60)


def test_order_ideals_are_lazy():
    first = list(itertools.islice(bl.order_ideals(**ENDLESS), 1000))
    assert len(set(first)) == 1000 and {len(order_ideal) for order_ideal in first} == {40}
    # The plane partitions of 5 and of 10.
    listed = bl.order_ideals(n=3, length=5)
    assert (listed.count(), len(list(listed)), list(listed)) == (24, 24, [])
    assert bl.enumerate(n=3, length=10, count=True) == 500
    with pytest.warns(bl.Note, match="Macaulay's bound"):
        assert list(bl.order_ideals(hilbert=(1, 2, 4))) == []


def test_a_list_that_is_cut_short_never_seems_whole():
    listed = bl.order_ideals(**ENDLESS, timeout=0.1)
    with pytest.raises(bl.LimitReached):
        sum(1 for _ in listed)
    with pytest.raises(bl.Error, match="stopped before its end"):
        next(listed)


def test_deep_input_is_refused():
    import sympy

    f = sympy.Symbol("x")
    for _ in range(2000):
        f = sympy.Add(sympy.Mul(2, f, evaluate=False), 1, evaluate=False)
    with pytest.raises(bl.LimitReached, match="nesting"):
        bl.check([f])
    with pytest.raises(bl.LimitReached, match="nesting"):
        bl.check("(" * 10**5 + "x" + ")" * 10**5)
