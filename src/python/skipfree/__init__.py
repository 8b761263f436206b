"""A client for the Skipfree service. It sends requests and shapes answers, and the service does all the solving."""

from ._arrays import ArrayJob, solve_arrays
from ._batches import batch
from ._jobs import Job, job, solve
from ._local import local
from ._policies import Policy
from ._service import ServiceError, ServiceWarning

__all__ = [
    "ArrayJob",
    "Job",
    "Policy",
    "ServiceError",
    "ServiceWarning",
    "batch",
    "job",
    "local",
    "solve",
    "solve_arrays",
]
