"""Share a class's distinct answers among the cores, by exercise: its variants take most of the time."""

import os
import pickle
import subprocess
import sys
from collections import deque
from collections.abc import Collection, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from itertools import chain

from ..folders import TOOLS
from ..surroundings import ONE_THREAD, cores
from .verdicts import Answer, Judged, Reply, judge

VARIANTS_PER_PROCESS = 300  # for fewer, starting one costs more than it saves
MAX_PROCESSES = 4
Batch = list[Answer]  # of one exercise


class Judges:
    """This process and its workers. Close it, to end them."""

    def __init__(self) -> None:
        self.verdicts: dict[Answer, Judged | None] = {}
        self.parts: dict[str, int] = {}
        self._workers: list[_Worker] = []
        self._waiting: deque[Batch] = deque()
        self._threads = ThreadPoolExecutor(MAX_PROCESSES)
        self._shares: list[Future[list[tuple[Batch, Reply]]]] = []

    def begin(self, answers: Iterable[Answer]) -> None:
        """Set the workers going, and return at once."""
        self._waiting.clear()
        self._collect()
        batches = self._batches(answers)
        variants = {(one[0], one[1], one[4]) for batch in batches.values() for one in batch}
        wanted = min(cores(), MAX_PROCESSES, len(variants) // VARIANTS_PER_PROCESS) - 1
        with suppress(OSError):
            while len(self._workers) < wanted:
                self._workers.append(_Worker())
        # An exercise goes back to the worker that has its variants.
        own = [[batches.pop(number) for number in one.known & batches.keys()] for one in self._workers]
        self._waiting = deque(batches.values())
        self._shares = [
            self._threads.submit(worker.judge, chain(first, _taken(self._waiting)))
            for worker, first in zip(self._workers, own, strict=True)
        ]

    def finish(self, answers: Collection[Answer]) -> None:
        self.begin(answers)
        for batch in _taken(self._waiting):
            self._keep(batch, judge(batch))
        self._collect()
        # What a worker failed at is done here, so that a fault in an exercise shows.
        for batch in self._batches(answers).values():
            self._keep(batch, judge(batch))

    def close(self) -> None:
        for worker in self._workers:
            worker.process.kill()
        self._threads.shutdown()
        for worker in self._workers:
            with suppress(OSError), worker.process:  # closes its pipes
                pass

    def _batches(self, answers: Iterable[Answer]) -> dict[str, Batch]:
        batches: dict[str, Batch] = {}
        for answer in answers:
            if answer not in self.verdicts:
                batches.setdefault(answer[0], []).append(answer)
        return batches

    def _collect(self) -> None:
        while self._shares:
            for batch, reply in self._shares.pop().result():
                self._keep(batch, reply)

    def _keep(self, batch: Batch, reply: Reply) -> None:
        self.verdicts.update(zip(batch, reply.verdicts, strict=True))
        self.parts[batch[0][0]] = reply.parts


class _Worker:
    def __init__(self) -> None:
        # Not multiprocessing, which on Windows runs the caller's script again. Without -P it would import
        # from the current folder, where students' files may lie.
        code = f"import sys; sys.path[:0] = sys.argv[1:]; from {__package__}.verdicts import work; work()"
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", code, str(TOOLS.parent)],
            env=os.environ | ONE_THREAD,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        self.known: set[str] = set()

    def judge(self, batches: Iterable[Batch]) -> list[tuple[Batch, Reply]]:
        """As many as it answers."""
        assert self.process.stdin and self.process.stdout
        done = []
        with suppress(OSError, EOFError, pickle.UnpicklingError):
            for batch in batches:
                pickle.dump(batch, self.process.stdin)
                self.process.stdin.flush()
                done.append((batch, pickle.load(self.process.stdout)))
                self.known.add(batch[0][0])
        return done


def _taken(waiting: deque[Batch]) -> Iterator[Batch]:
    with suppress(IndexError):
        while True:
            yield waiting.pop()
