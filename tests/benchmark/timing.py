import statistics
import time


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median_ms(jobs):
    """The median time of all jobs but the first, which wakes the process after the other tree's turn."""
    _, *times = (seconds(job) for job in jobs)
    return 1e3 * statistics.median(times)


def peak_megabytes():
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
