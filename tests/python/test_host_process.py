"""Living in someone else's process: memory, signals and threads."""

import itertools
import signal
import sys
import threading

import pytest

import permdex
from support import cap_memory, python


@pytest.mark.parametrize(
    ("call", "limit"),
    [
        ("permutations(range(13))[:76_923_077].to_numpy()", 1_000_000_000),
        ("permutations(range(13))[:1_000_001].to_dask(1)", 1_000_000),
        ("permutations(itertools.repeat(0, 12_000_001), 1)", 12_000_000),
    ],
)
def test_just_past_a_limit_under_a_1_gb_cap(call, limit):
    code = f"import itertools, permdex; permdex.{call}"
    last_line = python(code, preexec_fn=cap_memory()).stderr.splitlines()[-1]
    assert last_line.startswith("permdex.LimitError")
    assert f"limit of {limit}" in last_line


@pytest.mark.parametrize(
    "call",
    [
        "p.to_numpy()",
        "next(p.batches(20_000))",
        "p.take(indexes)",
        "p.ranks(rows)",
        "collections.deque(p, 0)",
        "p.sample(20_000)",
    ],
)
def test_ctrl_c_stops_a_long_call(call):
    # Left alone, each of these takes far longer than the test is willing to wait.
    process = python(f"""
import collections, signal, numpy as np, permdex
signal.signal(signal.SIGALRM, signal.default_int_handler)
p = permdex.permutations(range(20_000), order="heap").shuffled(1)[:20_000]
indexes, rows = np.arange(20_000), np.tile(p.take([0]), (5_000, 1))
signal.setitimer(signal.ITIMER_REAL, 0.3)
{call}
""")
    assert process.stderr.splitlines()[-1] == "KeyboardInterrupt"
    assert process.returncode == -signal.SIGINT


def test_the_gil_is_released():
    # With switching by time all but off, the other thread can run only if the call lets it.
    go, ran = threading.Event(), threading.Event()
    thread = threading.Thread(target=lambda: (go.wait(), ran.set()))
    reader = permdex.permutations(range(1_000)).shuffled(1).batches(1_000)
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1_000)
    try:
        thread.start()
        go.set()
        assert any(ran.is_set() for _ in itertools.islice(reader, 100))
    finally:
        sys.setswitchinterval(interval)
        thread.join()


def test_ctrl_c_stops_one_huge_jump():
    # The handler runs either way, but only counts to three if it runs again and again in the call.
    result = python("""
import signal, permdex
p = permdex.permutations(range(3_000_000))
index, calls = p.size // 3, []
def on_third(*_):
    calls.append(1)
    if len(calls) == 3:
        raise KeyboardInterrupt
signal.signal(signal.SIGALRM, on_third)
signal.setitimer(signal.ITIMER_REAL, 0.1, 0.1)
try:
    p[index]
except KeyboardInterrupt:
    print(p[1][-2:])
signal.setitimer(signal.ITIMER_REAL, 0)
""")
    assert (result.returncode, result.stdout) == (0, "(2999999, 2999998)\n")


def test_running_out_of_memory_raises_and_leaves_gmp_as_it_was():
    result = python("""
import ctypes, resource, sys
import permdex
# A wheel has a GMP of its own, under another name.
(path,) = {line.split()[-1] for line in open("/proc/self/maps") if "/libgmp" in line}
gmp = ctypes.CDLL(path)
def allocator():
    functions = [ctypes.c_void_p() for _ in range(3)]
    gmp.__gmp_get_memory_functions(*map(ctypes.byref, functions))
    return [each.value for each in functions]
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 60_000_000,) * 2)
try:
    permdex.permutations(range(12_000_000)).size
except MemoryError:
    in_use = allocator()
    gmp.__gmp_set_memory_functions(None, None, None)  # GMP's own
    print(permdex.permutations(range(25)).size, in_use == allocator())
""")
    assert result.stdout == "15511210043330985984000000 True\n"


@pytest.mark.parametrize(
    "work", ["for _ in p.batches(100_000): pass", "while True: q[q.size // 3]", "while True: q[5:]"]
)
def test_exit_while_a_daemon_thread_is_inside(work):
    result = python(f"""
import threading, time, numpy, permdex
p, q = permdex.permutations(range(20)), permdex.permutations(range(2_000))
def work():
    {work}
for _ in range(3):
    threading.Thread(target=work, daemon=True).start()
time.sleep(0.2)
""")
    assert (result.returncode, result.stderr) == (0, "")


def test_a_list_of_known_length_is_refused_before_it_is_read():
    code = "import permdex; permdex.product(permdex.permutations(range(20)), 'ab')"
    last_line = python(code, preexec_fn=cap_memory(200)).stderr.splitlines()[-1]
    assert "limit of 12000000" in last_line


def test_a_shuffled_range_fills_its_array_in_place():
    result = python("""
import resource, numpy, permdex
peak = lambda: resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024
before = peak()
size = permdex.shuffled_range(20_000_000, seed=1).to_numpy().nbytes
print((peak() - before) / size)
""")
    assert float(result.stdout) < 1.25
