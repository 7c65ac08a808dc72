"""Threads, forks, signals and re-entry around values that are worked out on first use."""

import gc
import os
import threading
import weakref

import pytest

import permdex
from permdex import rule
from support import ROOT, python

# A count that waits, with the GIL free, until it is told to go on.
HELD_COUNT = """
import os, signal, sys, threading, permdex
parent, inside, go = os.getpid(), threading.Event(), threading.Event()
def step(state, place, item):
    if os.getpid() == parent:
        inside.set()
        go.wait()
    return state
p = permdex.permutations("ABC").where(permdex.rule.machine(0, step))
"""


def printed(code):
    result = python(code)
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout


@pytest.mark.parametrize("second", ["next(iter(q))", "q.sample(1, 1)[0]"])
def test_two_threads_want_one_lazy_value(second):
    assert (
        printed(f"""
import threading, time, permdex
p = permdex.permutations(range(10**6))
q, rows = p[p.size // 3:], []
thread = threading.Thread(target=lambda: rows.append(q[5]))
thread.start()
time.sleep(0.05)
rows.append({second})
thread.join()
print([*map(len, rows)])
""")
        == "[1000000, 1000000]\n"
    )


@pytest.mark.parametrize("use", [len, lambda p: p[1], lambda p: p.index("ABC"), bool, list])
def test_a_machine_that_reads_its_own_space_raises(use):
    p = permdex.permutations("ABC").where(rule.machine(0, lambda state, *_: use(p) and state))
    with pytest.raises(RuntimeError):
        len(p)


def test_a_signal_handler_that_reads_the_space_being_counted_raises():
    assert (
        printed("""
import os, signal, permdex
def step(state, place, item):
    os.kill(os.getpid(), signal.SIGUSR1)
    return state
p = permdex.permutations("ABC").where(permdex.rule.machine(0, step))
signal.signal(signal.SIGUSR1, lambda *_: p.size)
try:
    p.size
except RuntimeError:
    signal.signal(signal.SIGUSR1, signal.SIG_IGN)
    print("raised", p.size)
""")
        == "raised 6\n"
    )


def test_two_counts_that_need_each_other_raise():
    both, outcomes, spaces = threading.Barrier(2), [], []

    def needing(other):
        met = []

        def step(*_):
            if not met:
                met.append(both.wait())
            return spaces[other].size

        return permdex.permutations("AB").where(rule.machine(0, step))

    def count(p):
        with pytest.raises(RuntimeError):
            len(p)
        outcomes.append("raised")

    spaces += needing(1), needing(0)
    threads = [threading.Thread(target=count, args=[p]) for p in spaces]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert outcomes == ["raised"] * 2


def test_a_child_forked_during_a_count_counts_for_itself():
    code = """
thread = threading.Thread(target=len, args=[p])
thread.start()
inside.wait()
if (child := os.fork()) == 0:
    os._exit(p.size)
go.set()
print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), p.size)
"""
    assert (
        printed("import warnings; warnings.simplefilter('ignore')" + HELD_COUNT + code) == "6 6\n"
    )


def test_ctrl_c_stops_a_wait_for_the_count_of_another_thread():
    code = """
threading.Thread(target=len, args=[p]).start()
inside.wait()
signal.signal(signal.SIGALRM, signal.default_int_handler)
signal.setitimer(signal.ITIMER_REAL, 0.1)
try:
    p.size
except KeyboardInterrupt:
    go.set()
    print("stopped", p.size)
"""
    assert printed(HELD_COUNT + code) == "stopped 6\n"


@pytest.mark.parametrize("use", ["bool", "len", "list", "lambda p: p.random(approximate=True)"])
def test_exit_while_a_daemon_thread_is_in_a_machine(use):
    assert (
        printed(f"""
import threading, time, permdex
def work():
    while True:
        total = permdex.rule.machine(0, lambda s, at, x: s + at * x, lambda s: s == 150)
        ({use})(permdex.permutations(range(10)).where(total))
for _ in range(3):
    threading.Thread(target=work, daemon=True).start()
time.sleep(0.2)
""")
        == ""
    )


def test_a_sub_interpreter_gets_an_error():
    pytest.importorskip("_xxsubinterpreters", reason="later Pythons refuse the import themselves")
    said = printed("""
import _xxsubinterpreters as interpreters
try:
    interpreters.run_string(interpreters.create(), "import permdex")
except interpreters.RunFailedError as error:
    print(error)
import permdex
print(permdex.permutations("ABC").size)
""")
    assert "ImportError" in said
    assert said.endswith("\n6\n")


@pytest.mark.parametrize("held", [lambda p: p, lambda p: p[1:], iter, permdex.Calculator])
def test_a_cycle_through_a_machine_is_collected(held):
    class Plan:
        def __init__(self):
            self.rows = held(permdex.permutations("ABC").where(rule.machine(0, self.step)))

        def step(self, state, _place, _item):
            return state

    plan = weakref.ref(Plan())
    gc.collect()
    assert plan() is None


def test_threads_that_share_a_calculator_get_each_row_once():
    assert (
        printed("""
import sys, threading, permdex
sys.setswitchinterval(1e-6)
p = permdex.permutations(range(8))
calculator, rows = permdex.Calculator(p), []
def work():
    rows.extend(iter(calculator.next, None))
threads = [threading.Thread(target=work) for _ in range(4)]
for thread in threads:
    thread.start()
for thread in threads:
    thread.join()
print(sorted(rows) == list(p))
""")
        == "True\n"
    )


def test_a_seeded_mix_of_them_all():
    rounds = int(os.environ.get("PERMDEX_TEST_ROUNDS", "20"))
    script = (ROOT / "tests/python/stress.py").read_text()
    for first in range(0, rounds, 50):
        last = min(first + 50, rounds)
        assert printed(f"{script}\nrun(range({first}, {last}))") == f"{last - first} rounds\n"
