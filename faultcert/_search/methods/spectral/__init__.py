"""Prove that a set is a cluster because H expands on it. This can only certify."""

from faultcert._model.steps import Spectral
from faultcert._search.effort import Work
from faultcert._search.methods.spectral.decomposition import expanders
from faultcert._search.state import Search


def work(search: Search) -> Work:
    instance = search.instance
    for whole in search.open_components():
        for event in expanders(
            instance, search.clusters, whole, search.deadline, search.smoothed, randomised=True
        ):
            if isinstance(event, Spectral):
                search.admit("spectral", event)
                search.review()
                yield len(search.open)
            else:
                yield event
