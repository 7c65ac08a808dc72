"""Threads, forks, signals and re-entry at once, on fresh spaces. test_waiting.py runs it."""

import contextlib
import faulthandler
import os
import random
import signal
import sys
import threading
import time
import warnings

import permdex
from permdex import rule

USES = [
    lambda p: p.size,
    bool,
    lambda p: p[p.size // 3],
    lambda p: next(iter(p)),
    lambda p: p.sample(2, 1),
    lambda p: p.random(2),
    lambda p: p.index(p[-1]),
    lambda p: p[5:][3],
    lambda p: p.shuffled(3)[:40].to_numpy().tolist(),
]
# Only so that a hang fails, with every thread's stack.
PATIENCE = 120


class Interrupted(Exception):
    pass


def fresh_space(kind, on_step):
    def step(total, place, item):
        on_step()
        return (total + place * item) % 5

    def sliced():
        p = permdex.permutations(range(3_000))
        return p[p.size // 3 :]

    thirds = rule.max_run(1, by=lambda x: x % 3)
    return [
        lambda: permdex.permutations(range(7)).where(rule.machine(0, step, bool)),
        lambda: permdex.permutations(range(13)).where(rule.apart(0, 1), rule.avoid(range(13))),
        lambda: permdex.permutations(range(30)).where(thirds),
        lambda: permdex.derangements(range(12)),
        lambda: permdex.permutations(range(9), range(2, 6)).where(thirds),
        sliced,
    ][kind]()


def expected_of(kind, known={}):  # noqa: B006
    if kind not in known:
        known[kind] = [outcome(use, fresh_space(kind, int)) for use in USES]
    return known[kind]


def outcome(use, p):
    try:
        return use(p)
    except ValueError as error:  # a chain of several widths has no array
        return str(error)


class Round:
    def __init__(self, seed):
        self.luck = random.Random(seed)
        self.seed, kind = seed, self.luck.randrange(6)
        self.expected, self.wrong = expected_of(kind), []
        self.steps, self.re_entry = 0, self.luck.randrange(400)
        self.p = fresh_space(kind, self.on_step)
        self.may_interrupt = self.in_handler = False

    def check(self, use):
        if outcome(USES[use], self.p) != self.expected[use]:
            self.wrong.append(use)

    def check_from_inside(self):
        """It must give the right answer, or raise if that is being worked out further up."""
        with contextlib.suppress(RuntimeError):
            self.check(self.steps % 3)

    def on_step(self):
        self.steps += 1
        if self.steps == self.re_entry:
            self.check_from_inside()

    def on_signal(self, *_):
        if self.may_interrupt:
            self.may_interrupt = False
            raise Interrupted
        if not self.in_handler:
            self.in_handler = True
            self.check_from_inside()
            self.in_handler = False

    def work(self, uses, pause):
        time.sleep(pause)
        for use in uses:
            self.check(use)

    def fork(self, use):
        if (child := os.fork()) == 0:
            signal.signal(signal.SIGALRM, signal.SIG_DFL)
            signal.alarm(PATIENCE)
            self.check(use)
            os._exit(len(self.wrong))
        return child

    def run(self):
        some = lambda: self.luck.choices(range(len(USES)), k=3)  # noqa: E731
        threads = [
            threading.Thread(target=self.work, args=[some(), self.luck.random() / 500])
            for _ in range(self.luck.randint(1, 4))
        ]
        for thread in threads:
            thread.start()
        signal.signal(signal.SIGALRM, self.on_signal)
        signal.setitimer(signal.ITIMER_REAL, self.luck.random() / 300 + 1e-5, 0.005)
        children = []
        for use in some():
            if self.luck.random() < 0.3:
                children.append(self.fork(use))
            try:
                self.may_interrupt = self.luck.random() < 0.5
                self.check(use)
                self.may_interrupt = False
            except Interrupted:
                self.check(use)
        signal.setitimer(signal.ITIMER_REAL, 0)
        for thread in threads:
            thread.join()
        self.work(range(len(USES)), 0)
        statuses = [os.waitpid(child, 0)[1] for child in children]
        assert (self.wrong, any(statuses)) == ([], False), self.seed


def run(seeds):
    warnings.simplefilter("ignore", DeprecationWarning)  # of a fork beside threads
    sys.setswitchinterval(1e-4)
    for seed in seeds:
        faulthandler.dump_traceback_later(PATIENCE, exit=True)
        Round(seed).run()
    print(len(seeds), "rounds")
