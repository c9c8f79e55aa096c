"""Keeps JupyterLab's kernels quiet in the reader's terminal, unless one dies."""

import sys
import tempfile
from typing import Any

from jupyter_server.services.kernels.kernelmanager import ServerKernelManager


class QuietKernel(ServerKernelManager):
    """A healthy kernel may print a traceback as it is stopped or restarted, when its threads race to end."""

    async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
        self._errors = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115 (it lasts as long as the kernel)
        await super().start_kernel(**options, stderr=self._errors)
        self.add_restart_callback(self._show_errors)  # Called only for a kernel that has ended unasked.

    def _show_errors(self) -> None:
        self._errors.seek(0)
        sys.stderr.buffer.write(self._errors.read())
        sys.stderr.flush()
        self._errors.seek(0)
        self._errors.truncate()
