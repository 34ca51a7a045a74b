"""Settings for the GNU C library's allocator, which save the window some 30 MB."""

import ctypes
import platform

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8  # from malloc.h
_MEGABYTE = 2**20


def keep_heap_small() -> None:
    if platform.libc_ver()[0] != "glibc":
        return
    mallopt = ctypes.CDLL(None).mallopt
    mallopt(_M_ARENA_MAX, 1)  # with a heap for each thread, what one has freed is of no use to the others
    mallopt(_M_MMAP_THRESHOLD, _MEGABYTE)  # frame buffers and large meshes would leave holes in it
    mallopt(_M_TRIM_THRESHOLD, 4 * _MEGABYTE)
