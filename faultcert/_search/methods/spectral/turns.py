"""Look for expanders in each component of H that has an open pair."""

from faultcert._model.steps import Spectral
from faultcert._search.effort import Work
from faultcert._search.methods.spectral.expanders import expanders
from faultcert._search.state import Search


def work(search: Search) -> Work:
    instance = search.instance
    for whole in search.open_components():
        for event in expanders(instance, search.clusters, whole, search.deadline, search.smoothed):
            if isinstance(event, Spectral):
                search.admit("spectral", event)
                search.review()
                yield len(search.open)
            else:
                yield event
