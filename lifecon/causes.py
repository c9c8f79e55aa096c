"""Why the system refused a file, in words that tell its user what to do."""

import errno
import os
from pathlib import Path

from .locale import N_, _

WINDOWS = os.name == "nt"
# Windows allows a file's path 259 characters and a folder's 247, and a draft's name may be the longer one.
LONGEST = 230
_CAUSES = {
    errno.ENOENT: N_("No such file or directory"),
    errno.EACCES: N_("Permission denied"),
    errno.ENOSPC: N_("The disk is full"),
    errno.EISDIR: N_("It is a folder"),
}


def cause(error: OSError) -> str:
    """Why a file could not be used, in the reader's language if the cause is a common one."""
    # Windows says of too long a path that it does not exist, and of a file in use that it is forbidden.
    too_long = (
        WINDOWS and error.errno == errno.ENOENT and len(str(Path(str(error.filename)).absolute())) > LONGEST
    )
    if too_long or error.errno == errno.ENAMETOOLONG:
        return _("The path is too long; use a shorter name, or a folder nearer the top of the disk")
    if WINDOWS and error.errno == errno.EACCES and error.filename:
        return _("It is open in another program, such as Excel, or you lack permission to use it")
    return _(_CAUSES[error.errno]) if error.errno in _CAUSES else error.strerror or str(error)
