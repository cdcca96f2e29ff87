"""Look for seeds in the components of H that have an open pair."""

from faultcert._model.steps import Unsplit
from faultcert._search.effort import Work
from faultcert._search.methods.seeds.ladders import seeds
from faultcert._search.state import Search


def work(search: Search) -> Work:
    instance = search.instance
    within = set[int]().union(*search.open_components())
    for event in seeds(instance, search.clusters, within, search.deadline):
        if isinstance(event, Unsplit):
            search.admit("seeds", event)
            search.review()
            yield len(search.open) / 4
        else:
            yield event
